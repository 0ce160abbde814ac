import type { JSX } from 'react';
import type { Snapshot } from '../../../workers/events';
import { Explained } from '../help/Term';
import { setView, useStudy } from '../state/study';
import { fit, usualCalibration } from './actions';

/** Goes above the chart: what makes the estimates no answer, and the way to mend the model. */
export function Offer({ snapshot }: { snapshot: Snapshot }): JSX.Element | null {
  const { scenario, results, front, modelCheck } = snapshot;
  const knownLoads = useStudy(({ view }) => view.knownLoads);
  const shown = results[front ?? 0];
  const warning = shown && 'warning' in shown ? shown.warning : undefined;
  const failed = modelCheck?.grade === 'poor';
  if (!warning && !failed) return null;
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
