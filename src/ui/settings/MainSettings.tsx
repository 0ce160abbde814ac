import type { JSX } from 'react';
import { LIMITS } from '../../limits';
import { range } from '../../linalg/vector';
import { windowOf } from '../../scenario/parse';
import type { Scenario } from '../../scenario/schema';
import { statedNoise } from '../../scenario/sensors';
import { Guarded } from '../controls/Guarded';
import { Slider } from '../controls/Slider';
import { LocateChoice } from '../loads/LocateChoice';
import { setWindow, sharedWindow } from '../state/edits';
import { useResults } from '../state/results';
import { chosenLoad, edit, useScenario, useStudy } from '../state/study';
import { reopenUpload } from '../uploads/uploads';
import { SignalKind, SignalSize } from './signal-fields';

const NOISE_STOPS = [0, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30];
const WINDOW_STOPS = range(61);

export function LoadControl(): JSX.Element {
  const { loads, measurements } = useScenario();
  const index = useStudy(chosenLoad);
  const load = loads[index];
  if (!load.signal) {
    return (
      <div className="field wide">
        <span className="label">Measured: {[measurements?.file].flat().join(', ')}</span>
        <button onClick={() => measurements && reopenUpload(measurements.file)}>
          Map the columns
        </button>
        <LocateChoice index={index} load={load} />
      </div>
    );
  }
  const props = { index, load, signal: load.signal };
  return (
    <div className="load-control">
      <SignalKind {...props} term="load" label={loads.length > 1 ? `Load ${index + 1}` : 'Load'} />
      <SignalSize {...props} />
      <LocateChoice index={index} load={load} />
    </div>
  );
}

export function NoiseControl(): JSX.Element {
  const { noise, sensors } = useScenario();

  const ruled = sensors.filter((sensor) => statedNoise(sensor, noise) === undefined).length;
  const disabled = ruled === 0 && sensors.length > 0;
  const reach =
    ruled === sensors.length
      ? 'in every reading'
      : disabled
        ? 'is set under Sensors'
        : `in ${ruled} of ${sensors.length} sensors`;
  return (
    <Slider
      label="Noise"
      noun="noise"
      unit="%"
      term="noise"
      least={0}
      stops={NOISE_STOPS}
      value={disabled ? undefined : noise.percent}
      readout={reach}
      onChange={(percent) => edit((draft) => (draft.noise.percent = percent), { control: 'noise' })}
    />
  );
}

const anyWaits = ({ estimators }: Scenario): boolean => estimators.some((one) => windowOf(one) > 0);

function waitText(scenario: Scenario, step?: number): string {
  const window = sharedWindow(scenario);
  if (window === undefined)
    return anyWaits(scenario) ? 'the whole record is used' : 'no method waits';
  return window && step
    ? `samples: waits ${+(window * step).toPrecision(2)} s`
    : 'samples of waiting';
}

export function WindowControl(): JSX.Element {
  const scenario = useScenario();
  const step = useResults(({ snapshot }) => snapshot?.step);
  return (
    <Slider
      label="Window N"
      noun="window"
      term="window"
      whole
      least={0}
      most={LIMITS.window}
      stops={WINDOW_STOPS}
      value={sharedWindow(scenario)}
      placeholder={anyWaits(scenario) ? 'all' : '0'}
      readout={waitText(scenario, step)}
      onChange={(window) => edit((draft) => setWindow(draft, window), { control: 'window' })}
    />
  );
}

export function MainSettings(): JSX.Element {
  const { measurements } = useScenario();
  return (
    <section className="card main-settings" aria-label="Main settings">
      <Guarded part="load">
        <LoadControl />
      </Guarded>
      <Guarded part="noise">{!measurements && <NoiseControl />}</Guarded>
      <Guarded part="window">
        <WindowControl />
      </Guarded>
    </section>
  );
}
