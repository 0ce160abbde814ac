// An output's deviation where the covariance jumps, against the whole covariance of that very row.
import { describe, expect, test, vi } from 'vitest';
import { presetInput } from '../../bench/scenarios';
import { run } from '../../src';
import { METHODS } from '../../src/estimators/methods';
import { solve } from '../../src/estimators/solve';
import { variancesOf } from '../../src/estimators/variances';
import { at, rowRange } from '../../src/linalg/matrix';
import { range, sum } from '../../src/linalg/vector';
import { outputMatrix } from '../../src/structure/outputs';
import { outputDeviation } from '../../src/studies/histories';
import { runEstimator } from '../../src/studies/run/estimator';
import { problemOf } from '../../src/studies/run/method-problem';
import { prepareStudy } from '../../src/studies/study';
import { withParameters } from '../../src/studies/tuning/parameters';
import { batchEstimate } from '../support/batch';
import { EVERY_METHOD, frameStudy, inputOf, runEvery } from './support';

const OUTPUTS = [
  { kind: 'shear', at: 1 },
  { kind: 'velocity', at: 5 },
  { kind: 'acceleration', at: 2 },
];
const VALUES = { processNoise: 1e-12, inputNoise: 1e6, amplitude: 5000, timeScale: 0.1 };
const full = (window) => ({ windows: [window], uncertainty: 'full' });

async function posed({ estimator: { method, ...own }, layout, hold }, changes = {}) {
  const document = frameStudy(layout, { time: { duration: 8, hold }, ...changes });
  const study = await prepareStudy(inputOf(document));
  const problem = withParameters(problemOf(study, method), { ...VALUES, ...own });
  const y = { ...problem.y, data: problem.y.data.slice() };
  return { model: study.model, method: METHODS[method], problem: { ...problem, y } };
}

/** The grid holds every row near the end of a record, so this ends the record there. */
function exactDeviations({ model, method, problem }, window, k) {
  const y = rowRange(problem.y, 0, k + window + 3);
  const { samples } = solve(method, { ...problem, y }, full(window)).uncertainty;
  const { covariance } = samples.find(({ row }) => row === k);
  return variancesOf(outputMatrix(model, OUTPUTS), covariance).map(Math.sqrt);
}

function expectExact(setup, rows, share) {
  const { model, method, problem } = setup;
  const window = method.window === 'none' ? 0 : 3;
  const found = outputDeviation(model, solve(method, problem, full(window)).uncertainty, OUTPUTS);
  for (const k of rows) {
    exactDeviations(setup, window, k).forEach((exact, j) =>
      expect(Math.abs(at(found, k, j) - exact), `row ${k}`).toBeLessThanOrEqual(share * exact),
    );
  }
}

// `adaptive` needs what it has learnt, and has a test of its own below.
const FIXED = EVERY_METHOD.filter(({ name }) => name !== 'adaptive');

// Truncation refuses missing samples.
test.each(FIXED.filter(({ estimator }) => !estimator.truncation))(
  '$name has the exact deviation in and around a gap',
  async (entry) => {
    const setup = await posed(entry);
    const { y } = setup.problem;
    // A method that assumes nothing of the load needs the last sensor to see it.
    const lost = setup.method.assumes === 'nothing' ? y.cols - 1 : y.cols;
    for (const k of range(14, 403)) y.data.fill(NaN, k * y.cols, k * y.cols + lost);
    expectExact(setup, [401, 404, 409, 416, 417, 422], 1e-4);
  },
);

test.each(FIXED)('$name is within 3 % of it on a whole record', async (entry) => {
  expectExact(await posed(entry), [37, 111, 409, 410, 702], 0.03);
});

test('a whole record that is steady takes no second run', async () => {
  for (const name of ['us', 'latent', 'akf']) {
    const { model, method, problem } = await posed(FIXED.find((entry) => entry.name === name));
    const { uncertainty } = solve(method, problem, full(name === 'akf' ? 0 : 20));
    const probe = vi.fn(uncertainty.probe);
    outputDeviation(model, { ...uncertainty, probe }, OUTPUTS);
    expect(probe, name).not.toHaveBeenCalled();
  }
});

test.each([
  { method: 'us', window: 20, processNoise: 1e-8 },
  { method: 'latent', window: 'all', processNoise: 1e-8, amplitude: 3e5, timeScale: 0.1 },
])('$method on the tower runs again over its rough start alone', async (estimator) => {
  const tower = presetInput('case-3.2', estimator, 200);
  const study = await prepareStudy(tower);
  const { uncertainty } = await runEstimator(study, tower.scenario.estimators[0]);
  const outputs = [{ kind: 'displacement', ...study.structure.geometry.nodes.at(-1).site }];
  const probe = vi.fn(uncertainty.probe);
  const found = outputDeviation(study.model, { ...uncertainty, probe }, outputs).data;
  expect(probe).toHaveBeenCalled();
  expect(sum(probe.mock.results.map(({ value }) => value.probed.rows))).toBeLessThan(
    study.rows / 2,
  );

  const exact = uncertainty.probe({ readout: outputMatrix(study.model, outputs), rows: [] }).probed;
  const errors = Array.from(found, (value, k) => Math.abs(value / Math.sqrt(exact.data[k]) - 1));
  expect(Math.max(...errors)).toBeLessThan(0.03);
});

test('smoothing the whole record across a gap gives the deviation of a batch', async () => {
  const { model, method, problem } = await posed(
    { estimator: { method: 'us', processNoise: 1e-4 }, layout: 'd1 a1', hold: 'same-step' },
    {
      structure: { kind: 'shear-frame', storeys: 1, mass: 1, stiffness: 400 },
      loads: [{ at: 1, signal: { kind: 'random', amplitude: 400 } }],
      time: { duration: 1.25, hold: 'same-step' },
    },
  );
  for (const k of range(8, 58)) problem.y.data[2 * k] = NaN;
  const { uncertainty } = solve(method, problem, full(Infinity));
  const k = range(4, 60).find((row) => uncertainty.samples.every((kept) => kept.row !== row));
  const { covariance } = batchEstimate(problem, problem.y, k, problem.y.rows - 1);
  const [exact] = variancesOf(outputMatrix(model, [OUTPUTS[0]]), covariance);
  expect(at(outputDeviation(model, uncertainty, [OUTPUTS[0]]), k, 0) ** 2 / exact).toBeCloseTo(
    1,
    5,
  );
});

describe('under hits, with adaptive', () => {
  const output = { kind: 'acceleration', at: 6 };
  const document = frameStudy('a1 a4 a8', {
    loads: [{ at: 6, signal: { kind: 'hits', amplitude: 20000, times: [3.1, 6.2] } }],
    time: { duration: 10 },
    outputs: [output],
    estimators: [{ method: 'adaptive' }],
  });

  test('the band follows each burst', async () => {
    const { study, runs } = await runEvery(document);
    const [{ uncertainty }] = runs;
    const found = outputDeviation(study.model, uncertainty, [output]).data;
    const readout = outputMatrix(study.model, [output]);
    const { samples } = uncertainty.probe({ readout, rows: range(study.rows) });
    expect(samples).toHaveLength(study.rows);
    for (const { row, covariance } of samples)
      expect(found[row] ** 2 / variancesOf(readout, covariance)[0]).toBeCloseTo(1, 4);
  });

  test("the true peak is within the peak's band, and the envelope has the same band", async () => {
    const [{ peak, deviation, truth, envelope }] = (await run(document)).results[0].outputs;
    expect(Math.abs(peak - truth.peak)).toBeLessThan(4 * deviation);
    expect(envelope.deviations[5] / deviation).toBeCloseTo(1, 4);
  });
});
