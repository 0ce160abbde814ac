import { type JSX, lazy } from 'react';
import { geometryOf } from '../../kinds';
import { Guarded } from '../controls/Guarded';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import type { SectionId } from '../state/tabs';

const FaultPicture = lazy(() => import('../stage/FaultPicture'));
const FitSettings = lazy(() => import('../calibration/FitSettings'));
const OutputList = lazy(() => import('../outputs/OutputList'));

/** The sections that hold settings, which may be why a study does not run. */
export const holdsSettings = (section: SectionId): boolean =>
  section === 'calibration' || section === 'outputs';

/** In place of a section's results, where the study has none: the controls that live among them. */
export function Unfinished({ section }: { section: SectionId }): JSX.Element {
  const { calibration, outputs, structure } = useScenario();
  const place = useResults((state) => state.place);
  // Removing an output is no cure for a fault that is marked at something else.
  const mayBeOutput = useResults(({ error }) => !place || error?.startsWith('Output'));
  return (
    <div className="unfinished">
      <p className="prompt">There is nothing to chart until the study has run.</p>
      {place && <FaultPicture place={place} wireframe={geometryOf(structure)?.wireframe} />}
      {(calibration || section === 'calibration') && <FitSettings />}
      <Guarded part="settings">
        {outputs && mayBeOutput && <OutputList outputs={outputs} />}
      </Guarded>
    </div>
  );
}
