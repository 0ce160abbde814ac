// Recordings of a simulated frame, with any channel spoilt, and their study on a model that is a little off.
import { run } from '../../src/index';
import { column } from '../../src/linalg/matrix';
import { peak, range, rms } from '../../src/linalg/vector';
import { sensorsFrom } from '../../src/scenario/sensors';
import { gaussianSource } from '../../src/signals/random';
import { loadHistory } from '../../src/studies/histories';
import { prepareStudy } from '../../src/studies/study';
import { inputOf, textFile } from './support';

export const LOADS = {
  earthquake: (seed) => ({ at: 'ground', signal: { kind: 'earthquake', amplitude: 2, seed } }),
  'random force': (seed) => ({ at: 6, signal: { kind: 'random', amplitude: 5e3, seed } }),
  'smooth force': (seed) => ({
    at: 2,
    signal: { kind: 'matern', amplitude: 5e3, timeScale: 0.1, seed },
  }),
  blow: () => ({ at: 4, signal: { kind: 'impulse', amplitude: 5e3, time: 3, width: 0.02 } }),
};

const SPIKES = [150, 700, 1203, 1800];
const clippedAt = (most) => (value) => Math.max(-most, Math.min(most, value));

export const SPOIL = {
  dead: (values) =>
    Float64Array.from(values, gaussianSource(9)).map((noise) => 0.03 * rms(values) * noise),
  clipped: (values) => values.map(clippedAt(0.5 * peak(values))),
  spike: (values) => values.map((value, k) => value + (SPIKES.includes(k) ? 8 * rms(values) : 0)),
  reversed: (values) => values.map((value) => -value),
  gain: (values) => values.map((value) => 1.6 * value),
  late: (values) => values.map((_, k) => values[Math.max(0, k - 5)]),
  inconsistent: (values) => values.map((_, k) => values[(k + 700) % values.length]),
};

const damping = { kind: 'modal', ratio: 0.02 };

/** `study(spoilt, changes)` runs it, where `spoilt` has a function for each channel to spoil, from 0. */
export async function recording(load, layout, seed, { noise = 3, storeys, hold } = {}) {
  const sensors = sensorsFrom(layout);
  const { problem, truth } = await prepareStudy(
    inputOf({
      loads: [load],
      sensors,
      damping,
      ...(storeys && { structure: { kind: 'shear-frame', stiffness: storeys } }),
      time: { duration: 20, hold },
      noise: { percent: noise, seed },
      estimators: [],
    }),
  );
  const [channels, given] = [sensors.map((_, j) => column(problem.y, j)), loadHistory(truth, 0)];
  const document = {
    loads: [{ at: load.at, column: 'given' }],
    sensors: sensors.map((sensor, j) => ({ ...sensor, column: `s${j}` })),
    damping,
    time: { hold },
    model: { stiffnessError: seed % 2 ? 3 : -3 },
    measurements: { file: 'a.csv', removeMean: false },
    estimators: [],
  };
  function filesWith(spoilt = {}) {
    const columns = channels.map((values, j) => spoilt[j]?.(values) ?? values);
    const rows = range(given.length).map((k) =>
      [k / 100, given[k], ...columns.map((values) => values[k])].join(),
    );
    const heading = [
      'time (s)',
      'given',
      ...document.sensors.map((sensor) => sensor.column),
    ].join();
    return { 'a.csv': textFile([heading, ...rows].join('\n')) };
  }
  const study = (spoilt, changes, histories) =>
    run({ ...document, ...changes }, { files: filesWith(spoilt), histories });
  return { document, channels, truth, filesWith, study };
}

export const faultsIn = ({ sensorCheck }) =>
  sensorCheck.map(({ sensor, fault }) => `${sensor} ${fault}`);
