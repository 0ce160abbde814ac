import type { JSX } from 'react';
import { LIMITS } from '../../limits';
import { Guarded } from '../controls/Guarded';
import { NumberField } from '../controls/NumberField';
import { setWindow, sharedWindow } from '../state/edits';
import { edit, useScenario, useStudy } from '../state/study';
import { reopenUpload } from '../uploads/uploads';
import { MethodChips } from './MethodChips';
import { SignalKind, SignalSize } from './signal-fields';

const NOISE_STOPS = [0, 0.1, 0.2, 0.5, 1, 2, 3, 5, 7, 10, 15, 20, 30];
const LONGEST_SLID_WINDOW = 60;

function LoadSettings(): JSX.Element {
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
        <span className="label">Measured: {measurements?.file}</span>
        <button onClick={() => measurements && reopenUpload(measurements.file)}>
          Map the columns
        </button>
      </div>
    );
  }
  const props = { index, load, signal: load.signal };
  return (
    <>
      <SignalKind {...props} label={loads.length > 1 ? `Load ${index + 1}` : 'Load'} />
      <SignalSize {...props} />
    </>
  );
}

function Noise(): JSX.Element {
  const { percent } = useScenario().noise;
  const set = (value: number): boolean =>
    edit((draft) => (draft.noise.percent = value), { control: 'noise' });
  return (
    <div className="slid">
      <NumberField
        label="Noise"
        unit="%"
        help="White noise on each sensor, as a share of its RMS."
        least={0}
        value={percent}
        onChange={set}
      />
      <input
        type="range"
        aria-label="Slide the noise"
        aria-valuetext={`${percent} %`}
        max={NOISE_STOPS.length - 1}
        value={NOISE_STOPS.findLastIndex((stop) => stop <= percent)}
        onChange={(event) => set(NOISE_STOPS[event.target.valueAsNumber])}
      />
    </div>
  );
}

function Window(): JSX.Element {
  const window = sharedWindow(useScenario());
  const set = (value: number): boolean =>
    edit((draft) => setWindow(draft, value), { control: 'window' });
  const disabled = window === undefined;
  return (
    <div className="slid">
      <NumberField
        label="Window N"
        help="How many later samples a smoother waits for."
        whole
        least={0}
        most={LIMITS.window}
        disabled={disabled}
        value={window}
        onChange={set}
      />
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
        <LoadSettings />
      </Guarded>
      <Guarded part="noise">{!measurements && <Noise />}</Guarded>
      <Guarded part="window">
        <Window />
      </Guarded>
      <Guarded part="methods">
        <MethodChips />
      </Guarded>
    </section>
  );
}
