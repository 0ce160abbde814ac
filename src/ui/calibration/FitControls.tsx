import { type ChangeEvent, type JSX, useRef } from 'react';
import type { CalibrationSpec } from '../../scenario/fields/calibration';
import { Check } from '../controls/Check';
import { useKept } from '../controls/use-kept';
import { report } from '../state/notices';
import { useScenario } from '../state/study';
import { everyLoadIsKnown, fit, fitOnAnother, unfit, usualCalibration } from './actions';

/** The one button, and the two choices that most often go with it. */
export function FitControls(): JSX.Element {
  const scenario = useScenario();
  const { calibration, measurements } = scenario;
  const picker = useRef<HTMLInputElement>(null);
  const [chosen, choose] = useKept<CalibrationSpec | null>(
    measurements ? 'fit measured' : 'fit simulated',
    null,
  );
  const canKnow = everyLoadIsKnown(scenario);
  const spec = calibration ?? ((canKnow && chosen) || usualCalibration(scenario));

  const setKnown = (known: boolean): void => {
    const knownLoads = known || undefined;
    choose({ knownLoads });
    if (calibration) fit({ ...calibration, knownLoads });
  };
  const fitOn = ({ target }: ChangeEvent<HTMLInputElement>): void => {
    const [picked] = target.files ?? [];
    target.value = '';
    if (picked) fitOnAnother(spec, picked).catch(report);
  };
  return (
    <div className="actions start">
      {calibration ? (
        <button onClick={unfit}>Undo the fit</button>
      ) : (
        <button className="primary" onClick={() => fit(spec)}>
          Fit the model to the readings
        </button>
      )}
      {canKnow && (
        <Check
          label={measurements ? 'Use the recorded loads' : 'Tell the fit the loads'}
          checked={spec.knownLoads}
          onChange={setKnown}
        />
      )}
      {measurements && (
        <>
          <button className="quiet" onClick={() => picker.current?.click()}>
            Fit on another recording…
          </button>
          <input ref={picker} type="file" hidden aria-label="Another recording" onChange={fitOn} />
        </>
      )}
      {spec.on && (
        <>
          <span className="remark">Fitted on {[spec.on.file].flat().join(', ')}</span>
          <button className="quiet" onClick={() => fit({ ...spec, on: undefined })}>
            Fit on this one instead
          </button>
        </>
      )}
    </div>
  );
}
