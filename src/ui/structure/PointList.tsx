import { type JSX, useState } from 'react';
import { range } from '../../linalg/vector';
import { siteAt } from '../../structure/geometry';
import { siteLabel } from '../../structure/labels';
import { positionOf } from '../../structure/site';
import type { Outline } from '../../studies/present/views/outline';
import { useChances } from '../loads/Chances';
import { useResults } from '../state/results';
import { setView, useScenario } from '../state/study';
import { SensorMarks } from './drawing/marks';
import { Sketch } from './Sketch';
import { SlotGrid } from './SlotGrid';
import { SlotRow } from './slots';
import { StudyMarks } from './StudyMarks';
import { usePose } from './use-pose';

const MOST_LISTED = 40;

/** Apart from the list, which then need not be rendered at each frame. */
function Picture({ outline }: { outline: Outline }): JSX.Element {
  return (
    <Sketch
      outline={outline}
      pose={usePose()}
      label="The structure, with its loads and sensors"
      onPick={(point) => setView({ point })}
    >
      <StudyMarks />
      <SensorMarks sensors={useScenario().sensors} side={1} size={0.11} />
    </Sketch>
  );
}

/** A large model: a drawing, and a searchable list of its points. Unsearched, it lists those in use. */
export default function PointList({ outline }: { outline: Outline }): JSX.Element {
  const { sensors, loads } = useScenario();
  const charted = useResults((state) => state.snapshot?.focus.site);
  const [query, setQuery] = useState('');
  // A row stays once it has been used, so that a sensor can be put back and the focus is not lost.
  const [touched, setTouched] = useState<number>();
  const wanted = query.trim().toLowerCase();
  const likely = useChances().slice(0, MOST_LISTED);
  const inUse = [...sensors, ...loads, ...likely, ...(charted ? [charted] : [])];
  const used = new Set([...inUse.map((one) => positionOf(one)), touched]);
  const labelOf = (point: number): string => siteLabel(outline, siteAt(outline, point));
  const all = range(outline.points, 1);
  const matches = wanted
    ? all.filter(
        (point) => String(point) === wanted || labelOf(point).toLowerCase().includes(wanted),
      )
    : all.filter((point) => outline.points <= MOST_LISTED || used.has(point)).reverse();
  const noun = `${outline.scale.noun}s`;

  return (
    <>
      <Picture outline={outline} />
      <input
        hidden={outline.points <= MOST_LISTED}
        type="search"
        aria-label={`Search the ${noun}`}
        placeholder={`Search ${outline.points} ${noun}`}
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <SlotGrid className="point-list">
        {matches.slice(0, wanted ? MOST_LISTED : undefined).map((point) => (
          <SlotRow
            key={point}
            site={siteAt(outline, point)}
            label={labelOf(point)}
            onFocus={() => wanted || setTouched(point)}
          />
        ))}
      </SlotGrid>
      {wanted && (matches.length === 0 || matches.length > MOST_LISTED) && (
        <p className="help" role="status">
          {matches.length === 0
            ? 'Nothing matches.'
            : `The first ${MOST_LISTED} of ${matches.length} matches.`}
        </p>
      )}
    </>
  );
}
