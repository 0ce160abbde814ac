import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect } from 'vitest';
import { parseScenario } from '../../src/scenario/parse';
import { sensorsFrom } from '../../src/scenario/sensors';
import { runEstimator } from '../../src/studies/run';
import { prepareStudy } from '../../src/studies/study';
import { sharedData } from '../support/shared-data';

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
