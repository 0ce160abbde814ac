import { zlibSync } from 'fflate';
import { range } from '../../src/linalg/vector';
import { sensorsFrom } from '../../src/scenario/sensors';
import { matrixFile, textFile } from '../studies/support';

const table = (head, row) =>
  textFile([head, ...range(60).map((k) => [k / 100, ...row(k)].join())].join('\n'));
const wave = (k, rate) => Math.sin(rate * k).toFixed(4);

export const FILES = {
  'force.csv': table('time (s),force (kN)', (k) => [wave(k, 0.2)]),
  'data.csv': table('time (s),force (N),low (mm),top (m/s2)', (k) =>
    [0.2, 0.3, 0.7].map((rate) => wave(k, rate)),
  ),
  'M.txt': matrixFile([
    [2, 0],
    [0, 1],
  ]),
  'K.txt': matrixFile([
    [900, -400],
    [-400, 400],
  ]),
};

const prior = { processNoise: 1e-9, amplitude: 100, timeScale: 0.1 };

/** Small studies that between them use most fields. */
export const DOCUMENTS = [
  {
    version: 1,
    name: 'Two loads, “quoted” <b>',
    structure: { kind: 'shear-frame', storeys: 3, mass: [2e3, 2e3, 1e3], stiffness: 1e6 },
    damping: { kind: 'rayleigh', alpha: 0.01, beta: 0.001 },
    loads: [
      {
        at: 2,
        signal: { kind: 'record', file: 'force.csv', channel: 1, start: 0.1, end: 0.5, scale: 2 },
      },
      { at: 'ground', signal: { kind: 'earthquake', amplitude: 2, seed: 3 } },
    ],
    sensors: sensorsFrom('d1 v3 a2', 'relative'),
    time: { step: 0.01, duration: 0.4, hold: 'same-step' },
    noise: { percent: 2, seed: 4, levels: { velocity: 1e-4 } },
    model: { modes: 2, residualVectors: true, stiffnessError: 1 },
    estimators: [
      { method: 'us', window: 3, processNoise: 1e-9, tolerance: 1e-20 },
      { method: 'mvus-df', window: 3, processNoise: 0 },
      { method: 'latent', window: 'all', ...prior },
    ],
  },
  {
    structure: { kind: 'shear-frame', mass: [1e3, 1e3], stiffness: [1e6, 1e6] },
    damping: { kind: 'modal', ratio: [0.02, 0.05] },
    loads: [
      { at: 1, signal: { kind: 'wind', amplitude: 100, speed: 20, turbulence: 0.3 } },
      { at: 2, signal: { kind: 'random', amplitude: 100, low: 1, high: 9 } },
      { at: 'ground', signal: { kind: 'impulse', amplitude: 1, time: 0.1, width: 0.05 } },
    ],
    sensors: [...sensorsFrom('d1 a1 a2'), { kind: 'velocity', at: 2, noise: 1e-5, holdOut: true }],
    time: { step: 0.01, duration: 0.3 },
    estimators: [
      { method: 'akf', processNoise: 0 },
      { method: 'dkf', processNoise: 0, inputNoise: [1, 2, 3] },
      { method: 'kf', window: 2 },
    ],
  },
  {
    structure: {
      kind: 'matrices',
      mass: { file: 'M.txt', scale: 1e3 },
      stiffness: { file: 'K.txt', scale: 1e3 },
      influence: [1, 1],
    },
    damping: { kind: 'matrix', file: 'M.txt' },
    loads: [{ at: 2, column: 'force' }],
    sensors: [
      { kind: 'displacement', at: 1, column: 'low', noise: 1e-4 },
      { kind: 'acceleration', at: 2, column: 3, noise: 0.1 },
    ],
    measurements: { file: 'data.csv', start: 0.02, end: 0.55, removeMean: true, band: [0.5, 20] },
    estimators: [
      { method: 'latent', ...prior },
      { method: 'us', window: 4, truncation: 1e-3 },
    ],
  },
];

/** A well-formed container for any contents, as an author with other tools could make one. */
export function containerOf(plain, claimed = plain.length) {
  const stream = zlibSync(plain, { level: 1 });
  const bytes = Buffer.concat([Buffer.from([1, 0, 0, 0, 0]), stream]);
  bytes.writeUInt32BE(claimed, 1);
  return bytes;
}

export const linkTo = (bytes) => `#study=${Buffer.from(bytes).toString('base64url')}`;
