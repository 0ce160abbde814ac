// Studies of real structures, each from an engineer's first guess. The manual and the tests share them.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Files } from '../src/scenario/files';
import type { ScenarioDocument, Sensor } from '../src/scenario/schema';

export interface RealStudy {
  /** Under the folder of measured data. */
  folder: string;
  document: ScenarioDocument;
}

const ground = [{ at: 'ground', column: 'ground' } as const];
const accelerometer = (at: number, column: Sensor['column']): Sensor => ({
  kind: 'acceleration',
  at,
  column,
});

export const HOTEL_EVENTS = ['06', '13', '17', 'high-pitched'];

export const hotel = (event: string, stiffness: number = 5.5e9): RealStudy => ({
  folder: 'hotel',
  document: {
    structure: { kind: 'shear-frame', storeys: 6, mass: 1e6, stiffness },
    loads: ground,
    sensors: [accelerometer(2, 'a3'), accelerometer(6, 'aroof')],
    measurements: {
      file: /^\d+$/.test(event) ? `event${event}.csv` : `${event}.csv`,
      band: [0.5, 10],
    },
    estimators: [{ method: 'latent' }],
  },
});

export const shakeTable = (test: string): RealStudy => ({
  folder: 'shake-table',
  document: {
    structure: { kind: 'shear-frame', storeys: 3, mass: 5e3, stiffness: 4e6 },
    loads: ground,
    sensors: [1, 2, 3].map((at) => ({ kind: 'displacement', at, column: `u${at}` })),
    measurements: { file: `${test}.csv`, band: [0.5, 8] },
    estimators: [{ method: 'latent' }],
  },
});

/** Level 34 is held out, and `kf` is told the ground's motion. */
export const tower: RealStudy = {
  folder: 'tower',
  document: {
    structure: { kind: 'shear-frame', storeys: 41, mass: 1e6, stiffness: 1.56e9 },
    loads: ground,
    sensors: [
      accelerometer(24, 'a25'),
      { ...accelerometer(33, 'a34'), holdOut: true },
      accelerometer(41, 'a42'),
    ],
    measurements: { file: 'transverse-045.csv', band: [0.1, 2.3] },
    estimators: [{ method: 'kf' }],
  },
};

/** Its two files head their columns differently, so they go by number. */
export const unison: RealStudy = {
  folder: 'unison',
  document: {
    structure: { kind: 'matrices', mass: { file: 'M.txt' }, stiffness: { file: 'upK.txt' } },
    damping: { kind: 'matrix', file: 'C.txt' },
    loads: [{ at: 4, column: 1 }],
    sensors: [1, 2, 3, 4, 5].map((at) => accelerometer(at, at + 1)),
    measurements: { file: 'white-noise.csv', band: [0.3, 8] },
    estimators: [{ method: 'latent' }],
  },
};

export function knownOn(file: string): ScenarioDocument['calibration'] {
  return { knownLoads: true, on: { file } };
}

export function filesIn(folder: string): Files {
  return Object.fromEntries(
    readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]),
  );
}
