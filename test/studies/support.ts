import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from 'vitest';
import { METHOD_IDS, METHODS } from '../../src/estimators/methods';
import { symmetricEigen } from '../../src/linalg/eigen';
import { at, diagonalOf, generate, subtract, transpose } from '../../src/linalg/matrix';
import { allFinite, peak } from '../../src/linalg/vector';
import { parseScenario } from '../../src/scenario/parse';
import { sensorsFrom } from '../../src/scenario/sensors';
import { prepareCases } from '../../src/studies/placement/criterion';
import { predict } from '../../src/studies/placement/prediction/predict';
import { runEstimator } from '../../src/studies/run/estimator';
import { prepareStudy } from '../../src/studies/study';
import { sharedData } from '../support/shared-data';

/** Every method, and `us` on the window engine, with a layout and a hold that suit it. */
export const EVERY_METHOD = [
  ...METHOD_IDS.map((method) => ({ name: method, estimator: { method } })),
  { name: 'us with truncation', estimator: { method: 'us', truncation: 1e-4 } },
].map((entry) => ({
  ...entry,
  layout: entry.name.endsWith('ndf') ? 'd1 d3 d7 v2' : 'd1 d3 d7 a2',
  hold: METHODS[entry.estimator.method].hold ?? 'linear',
}));

export const inputOf = (document, files = {}) => ({ scenario: parseScenario(document), files });

/** The study, and each estimator's run or refusal. */
export async function runAll(document, files = {}) {
  const input = inputOf(document, files);
  const study = await prepareStudy(input);
  const runs = [];
  for (const estimator of input.scenario.estimators)
    runs.push(await runEstimator(study, estimator));
  return { study, runs };
}

/** As `runAll`, where no method may be refused. */
export async function runEvery(document, files = {}) {
  const outcome = await runAll(document, files);
  expect(outcome.runs.filter((run) => run.refused)).toEqual([]);
  return outcome;
}

export async function totalsOf(document, files = {}) {
  return (await runEvery(document, files)).runs.map(({ score }) => score.errors.total);
}

/** The eight-storey frame under a random force on floor 2. */
export const frameStudy = (layout, changes = {}) => ({
  loads: [{ at: 2, signal: { kind: 'random', amplitude: 5000 } }],
  sensors: sensorsFrom(layout),
  time: { step: 0.01, duration: 3, hold: 'same-step' },
  ...changes,
});

export const sharedFiles = (...paths) =>
  Object.fromEntries(paths.map((path) => [basename(path), readFileSync(sharedData(path))]));

export const textFile = (text) => new TextEncoder().encode(text);
export const matrixFile = (rows) => textFile(rows.map((row) => row.join(' ')).join('\n'));

/** Each is judged by its correlations, because its variances span many decades. */
export function expectCovariances({ inputVariance, samples }) {
  expect(inputVariance.data.every((value) => value >= 0 && value < Infinity)).toBe(true);
  expect(samples.length).toBeGreaterThan(10);
  for (const { covariance: P } of samples) {
    const sizes = diagonalOf(P).map(Math.sqrt);
    expect(allFinite(sizes)).toBe(true);
    const scaled = generate(
      P.rows,
      P.cols,
      (i, j) => at(P, i, j) && at(P, i, j) / sizes[i] / sizes[j],
    );
    expect(peak(subtract(scaled, transpose(scaled)).data)).toBeLessThan(1e-9);
    expect(symmetricEigen(scaled).values[0]).toBeGreaterThan(-1e-7);
  }
}

/** What the placement search predicts for one layout. */
export async function predictLayout(input, sensors, request = {}) {
  const [{ design, criterion }] = await prepareCases(input, request);
  return predict(design, criterion, sensors);
}
