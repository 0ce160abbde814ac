import { type JSX, useState } from 'react';
import { range } from '../../linalg/vector';
import { pointLabel } from '../../structure/labels';
import { positionOf } from '../../structure/site';
import type { Outline } from '../../studies/present/views/outline';
import { ChanceBar, useChances } from '../loads/Chances';
import { useResults } from '../state/results';
import { setView, useScenario } from '../state/study';
import { Sketch } from './Sketch';
import { SlotGrid } from './SlotGrid';
import { LoadSlot, PointButton, SensorSlots } from './slots';
import { usePose } from './use-pose';

const MOST_LISTED = 40;

function Drawing({ outline, charted }: { outline: Outline; charted?: number }): JSX.Element {
  const { sensors, loads } = useScenario();
  return (
    <Sketch
      outline={outline}
      pose={usePose()}
      label="The structure, with its loads and sensors"
      marks={{ sensors, loads, charted }}
      onPick={(point) => setView({ point })}
    />
  );
}

/** A large model: a drawing, and a searchable list of its points. Unsearched, it lists those in use. */
export default function PointList({ outline }: { outline: Outline }): JSX.Element {
  const { sensors, loads } = useScenario();
  const charted = useResults((state) => state.snapshot?.focus.point);
  const [query, setQuery] = useState('');
  // A row stays once it has been used, so that a sensor can be put back and the focus is not lost.
  const [touched, setTouched] = useState<number[]>([]);
  const wanted = query.trim().toLowerCase();
  const likely = useChances()
    .map(({ position }) => position)
    .slice(0, MOST_LISTED);
  const used = new Set(
    [...sensors, ...loads].map((one) => positionOf(one)).concat(charted ?? [], touched, likely),
  );
  const all = outline.beam ? outline.drawn : range(outline.points, 1);
  const matches = wanted
    ? all.filter(
        (point) =>
          String(point) === wanted || pointLabel(outline, point).toLowerCase().includes(wanted),
      )
    : all.filter((point) => outline.points <= MOST_LISTED || used.has(point)).reverse();
  const noun = outline.isBuilding ? 'floors' : 'points';

  return (
    <>
      <Drawing outline={outline} charted={charted} />
      <input
        hidden={outline.points <= MOST_LISTED}
        type="search"
        aria-label={`Search the ${noun}`}
        placeholder={`Search ${outline.points} ${noun}`}
        value={query}
        onChange={(event) => setQuery(event.target.value)}
      />
      <SlotGrid className="point-list">
        {matches.slice(0, wanted ? MOST_LISTED : undefined).map((point) => {
          const place = { point, label: pointLabel(outline, point) };
          return (
            <div
              key={point}
              className="slot-row"
              data-position={point}
              onFocus={() => wanted || setTouched([point])}
            >
              <ChanceBar {...place} />
              <LoadSlot at={point} label={place.label} />
              <PointButton {...place} />
              <SensorSlots {...place} />
            </div>
          );
        })}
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
