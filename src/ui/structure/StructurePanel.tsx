import { type JSX, lazy, Suspense } from 'react';
import { geometryOf } from '../../kinds';
import { hasStoreys } from '../../structure/geometry';
import { accessTo } from '../state/embed';
import { useResults, useSection } from '../state/results';
import { useScenario, useStudy } from '../state/study';
import { Building } from './Building';
import { PlayBar } from './PlayBar';
import { SlotHint } from './SlotHint';

const PointList = lazy(() => import('./PointList'));
const BeamTrack = lazy(() => import('../kinds/beam/BeamTrack'));

const TALLEST_DRAWN = 16;

/** A beam and a low frame have their slots on the drawing, and anything else a list of its points. */
function Slots({ staged }: { staged: boolean }): JSX.Element | undefined {
  const outline = useResults((state) => state.outline);
  const study = useStudy((state) => state.id);
  // A frame that needs no file is drawn at once, without waiting for the worker.
  const own = geometryOf(useScenario().structure);
  // A framework is drawn even where it cannot be built, with the fault marked on it.
  if (own?.wireframe) return <PointList key={study} outline={own} pictured={!staged} />;
  const frame = [own, outline].find(
    (one) => one && hasStoreys(one) && one.nodes.length <= TALLEST_DRAWN,
  );
  if (frame) return <Building geometry={frame} />;
  if (!outline) return undefined;
  return outline.scale.continuous ? (
    <BeamTrack outline={outline} />
  ) : (
    <PointList key={study} outline={outline} pictured={!staged} />
  );
}

export function StructurePanel(): JSX.Element | null {
  const { id } = useSection();
  if (accessTo('structure') === 'hide') return null;
  return (
    <section className="card structure" aria-label="Structure">
      <Suspense>
        <Slots staged={id === 'stage' || id === 'build' || id === 'placement'} />
      </Suspense>
      {/* The stage has both of these by it, and the map prices each slot by the request's own measure. */}
      {id !== 'stage' && <SlotHint priceless={id === 'placement'} />}
      {id !== 'stage' && id !== 'build' && <PlayBar />}
    </section>
  );
}
