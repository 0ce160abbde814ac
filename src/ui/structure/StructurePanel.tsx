import { type JSX, lazy, Suspense } from 'react';
import { geometryOf } from '../../kinds';
import { hasStoreys } from '../../structure/geometry';
import { accessTo } from '../state/embed';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { Building } from './Building';
import { PlayBar } from './PlayBar';
import { SlotHint } from './SlotHint';

const PointList = lazy(() => import('./PointList'));
const BeamTrack = lazy(() => import('../kinds/beam/BeamTrack'));

const TALLEST_DRAWN = 16;

/** A beam and a low frame have their slots on the drawing, and anything else a list of its points. */
function Slots(): JSX.Element | undefined {
  const outline = useResults((state) => state.outline);
  // A frame that needs no file is drawn at once, without waiting for the worker.
  const frame = [geometryOf(useScenario().structure), outline].find(
    (one) => one && hasStoreys(one) && one.nodes.length <= TALLEST_DRAWN,
  );
  if (frame) return <Building geometry={frame} />;
  const Control = outline?.scale.continuous ? BeamTrack : PointList;
  return outline && <Control outline={outline} />;
}

export function StructurePanel(): JSX.Element | null {
  if (accessTo('structure') === 'hide') return null;
  return (
    <section className="card structure" aria-label="Structure">
      <Suspense>
        <Slots />
      </Suspense>
      <SlotHint />
      <PlayBar />
    </section>
  );
}
