import { type ChangeEvent, type JSX, useRef } from 'react';
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import type { CalibrationSpec } from '../../scenario/fields/calibration';
import { Check } from '../controls/Check';
import { useKept } from '../controls/use-kept';
import { report } from '../state/notices';
import { useScenario } from '../state/study';
import { everyLoadIsKnown, fit, freeName, unfit, usualCalibration } from './actions';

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
  const fitOn = async ({ target }: ChangeEvent<HTMLInputElement>): Promise<void> => {
    const [picked] = target.files ?? [];
    if (!picked) return;
    if (picked.size > LIMITS.fileBytes)
      throw new InputError(
        `${picked.name} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`,
      );
    const [file, bytes] = [freeName(picked.name), new Uint8Array(await picked.arrayBuffer())];
    target.value = '';
    fit({ ...spec, on: { file } }, { [file]: bytes });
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
          <input
            ref={picker}
            type="file"
            hidden
            aria-label="Another recording"
            onChange={(event) => void fitOn(event).catch(report)}
          />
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
