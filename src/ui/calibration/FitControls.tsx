import { type ChangeEvent, type JSX, useRef } from 'react';
import { Check } from '../controls/Check';
import { GroupButton } from '../controls/FieldGroup';
import { report } from '../state/notices';
import { setView, useScenario, useStudy } from '../state/study';
import { everyLoadIsKnown, fit, fitOnAnother, unfit, usualCalibration } from './actions';

/** The one button, and the two choices that most often go with it. */
export function FitControls(): JSX.Element {
  const scenario = useScenario();
  const { calibration, measurements } = scenario;
  const picker = useRef<HTMLInputElement>(null);
  const chosen = useStudy(({ view }) => view.knownLoads);
  const canKnow = everyLoadIsKnown(scenario);
  const spec = calibration ?? usualCalibration(scenario, chosen);

  const setKnown = (known: boolean): void => {
    setView({ knownLoads: known });
    if (calibration) fit({ ...calibration, knownLoads: known || undefined });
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
        <GroupButton className="primary" onClick={() => fit(spec)}>
          Fit the model to the readings
        </GroupButton>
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
