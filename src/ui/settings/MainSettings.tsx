import type { JSX } from 'react';
import { LIMITS } from '../../limits';
import { windowOf } from '../../scenario/parse';
import type { Scenario } from '../../scenario/schema';
import { statedNoise } from '../../scenario/sensors';
import { Guarded } from '../controls/Guarded';
import { NumberField } from '../controls/NumberField';
import { LocateChoice } from '../loads/LocateChoice';
import { setWindow, sharedWindow } from '../state/edits';
import { useResults } from '../state/results';
import { edit, useScenario, useStudy } from '../state/study';
import { reopenUpload } from '../uploads/uploads';
import { SignalKind, SignalSize } from './signal-fields';

const NOISE_STOPS = [0, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30];
const LONGEST_SLID_WINDOW = 60;

export function LoadControl(): JSX.Element {
  const { loads, measurements } = useScenario();
  const index =
    Math.min(
      useStudy((state) => state.view.load ?? 1),
      loads.length,
    ) - 1;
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
  const { percent } = noise;
  const ruled = sensors.filter((sensor) => statedNoise(sensor, noise) === undefined).length;
  const disabled = ruled === 0 && sensors.length > 0;
  const reach =
    ruled === sensors.length
      ? 'in every reading'
      : disabled
        ? 'is set under Sensors'
        : `in ${ruled} of ${sensors.length} sensors`;
  const set = (value: number): boolean =>
    edit((draft) => (draft.noise.percent = value), { control: 'noise' });
  return (
    <div className="slid">
      <NumberField
        label="Noise"
        unit="%"
        term="noise"
        least={0}
        disabled={disabled}
        value={disabled ? undefined : percent}
        onChange={set}
      />
      <span className="readout">{reach}</span>
      <input
        type="range"
        aria-label="Slide the noise"
        aria-valuetext={`${percent} %`}
        disabled={disabled}
        max={NOISE_STOPS.length - 1}
        value={NOISE_STOPS.findLastIndex((stop) => stop <= percent)}
        onChange={(event) => set(NOISE_STOPS[event.target.valueAsNumber])}
      />
    </div>
  );
}

function waitText(scenario: Scenario, step?: number): string {
  const window = sharedWindow(scenario);
  if (window === undefined)
    return scenario.estimators.some((one) => windowOf(one) > 0)
      ? 'the whole record is used'
      : 'no method waits';
  return window && step
    ? `samples: waits ${+(window * step).toPrecision(2)} s`
    : 'samples of waiting';
}

export function WindowControl(): JSX.Element {
  const scenario = useScenario();
  const window = sharedWindow(scenario);
  const set = (value: number): boolean =>
    edit((draft) => setWindow(draft, value), { control: 'window' });
  const step = useResults(({ snapshot }) => snapshot?.step);
  const disabled = window === undefined;
  return (
    <div className="slid">
      <NumberField
        label="Window N"
        term="window"
        whole
        least={0}
        most={LIMITS.window}
        disabled={disabled}
        value={window}
        onChange={set}
      />
      <span className="readout">{waitText(scenario, step)}</span>
      <input
        type="range"
        aria-label="Slide the window"
        max={LONGEST_SLID_WINDOW}
        disabled={disabled}
        value={window ?? 0}
        onChange={(event) => set(event.target.valueAsNumber)}
      />
    </div>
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
