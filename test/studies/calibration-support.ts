import { join } from 'node:path';
import { filesIn } from '../../scripts/real-studies';
import { run } from '../../src/index';
import { toRows } from '../../src/linalg/matrix';
import { sensorsFrom, slotName } from '../../src/scenario/sensors';
import { prepareStudy } from '../../src/studies/study';
import { sharedData } from '../support/shared-data';
import { inputOf, textFile } from './support';

export const PAPER_DAMPING = { kind: 'rayleigh', alpha: 0.01, beta: 0.01 };
export const DAMAGED = [1, 1, 0.75, 1, 1, 1, 1, 1];

/** The eight-storey frame with these factors on its storeys, and a model that lacks them. */
export const mistaken = (factors, layout, changes = {}) => ({
  structure: { kind: 'shear-frame', stiffness: factors.map((factor) => factor * 1e9) },
  model: { structure: { kind: 'shear-frame', storeys: factors.length }, damping: PAPER_DAMPING },
  loads: [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2.5 } }],
  sensors: sensorsFrom(layout),
  time: { step: 0.02, duration: 20 },
  calibration: {},
  estimators: [{ method: 'latent', window: 'all' }],
  ...changes,
});

/** A simulation's readings and load as a recording. The load is written `lag` rows early. */
export async function recorded(document, { lag = 0, spoil = (cells) => cells } = {}) {
  const { problem, truth, step, sensors } = await prepareStudy(
    inputOf({ ...document, calibration: undefined }),
  );
  const rows = toRows(problem.y).map((readings, k) =>
    spoil([k * step, truth.loads.data[k + 1 + lag] ?? 0, ...readings], k).join(','),
  );
  return textFile([['time (s)', 'given', ...sensors.map(slotName)].join(','), ...rows].join('\n'));
}

/** The study of such a recording, in `a.csv`, on the model that the simulation believed. */
export const measured = ({ model, loads: [{ at, x }], sensors, estimators }, calibration) => ({
  ...model,
  loads: [{ at, x, column: 'given' }],
  sensors: sensors.map((sensor) => ({ ...sensor, column: slotName(sensor) })),
  measurements: { file: 'a.csv', removeMean: false },
  calibration,
  estimators,
});

/** The report of a real study, with the last of its agreements. */
export async function runReal({ folder, document }, calibration, changes = {}) {
  const files = filesIn(sharedData(join('measured', folder)));
  const report = await run({ ...document, calibration, ...changes }, { files });
  return { ...report, ...report.results[0].agreement.at(-1) };
}

export const withinTwoDeviations = ({ factor, deviation }, actual) =>
  Math.abs(Math.log(factor / actual)) <= 2 * deviation;

/** The share of a history's errors that lie within its band. */
export function coverageOf({ truth, results: [{ histories, deviations }] }, quantity) {
  const inside = histories[quantity].flatMap((row, k) =>
    row.map(
      (value, j) => Math.abs(value - truth[quantity][k][j]) <= 2 * deviations[quantity][k][j],
    ),
  );
  return inside.filter(Boolean).length / inside.length;
}

/** The same study with no calibration, on the model in `m.json`. */
export const onSavedModel = (document) => ({
  ...document,
  structure: { kind: 'file', file: 'm.json' },
  damping: undefined,
  calibration: undefined,
});

/** The largest relative difference between two runs' deviations, over every history and sample. */
export function bandMismatch(...results) {
  const [a, b] = results.map(({ deviations }) => Object.values(deviations).flat(2));
  return a.reduce(
    (most, value, i) => Math.max(most, value === b[i] ? 0 : Math.abs(b[i] / value - 1)),
    0,
  );
}
