import type { JSX } from 'react';
import { storeyCount } from '../../scenario/structures/shear-frame';
import { accessTo } from '../state/embed';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { Building } from './Building';
import { PlayBar } from './PlayBar';
import { PointList } from './PointList';
import { SlotHint } from './SlotHint';
import { Verdict } from './Verdict';

const TALLEST_DRAWN = 16;

function Structure(): JSX.Element | null {
  const { structure } = useScenario();
  const outline = useResults((state) => state.outline);
  // A frame is drawn at once, without waiting for the worker.
  const storeys =
    structure.kind === 'shear-frame'
      ? storeyCount(structure)
      : outline?.isBuilding
        ? outline.points
        : Infinity;
  if (storeys <= TALLEST_DRAWN) return <Building storeys={storeys} />;
  return outline ? <PointList outline={outline} /> : null;
}

export function StructurePanel(): JSX.Element | null {
  if (accessTo('structure') === 'hide') return null;
  return (
    <section className="card structure" aria-label="Structure">
      <Structure />
      <SlotHint />
      <PlayBar />
      <Verdict />
    </section>
  );
}
