import type { JSX } from 'react';
import type { Snapshot } from '../../../workers/events';
import { stillMisleads } from '../../studies/sensor-check/finding';
import { Explained } from '../help/Term';
import { setView, useStudy } from '../state/study';
import { fit, usualCalibration } from './actions';

/** Goes above the chart: what makes the estimates no answer, and the way to mend the model. */
export function Offer({ snapshot }: { snapshot: Snapshot }): JSX.Element | null {
  const { scenario, results, front, modelCheck, sensorCheck = [] } = snapshot;
  const knownLoads = useStudy(({ view }) => view.knownLoads);
  const shown = results[front ?? 0];
  const warning = shown && 'warning' in shown ? shown.warning : undefined;
  const failed = modelCheck?.grade === 'poor';
  // A sensor that is at fault has a notice of its own, and no fit would help before it is mended.
  const isSensors = sensorCheck.some(
    (found) => stillMisleads(found) && !scenario.sensors[found.sensor - 1].holdOut,
  );
  if (!warning && (!failed || isSensors)) return null;
  return (
    <div className="notice" role="status" aria-label="Model check">
      <p>
        <Explained text={warning ?? modelCheck?.message ?? ''} />
      </p>
      {scenario.calibration ? (
        <button onClick={() => setView({ tab: 'calibration' })}>See the fit</button>
      ) : (
        modelCheck && (
          <button className="primary" onClick={() => fit(usualCalibration(scenario, knownLoads))}>
            Fit the model to the readings
          </button>
        )
      )}
    </div>
  );
}
