// Calibration on the real recordings, and over random structures, whose figures docs/calibration.md gives.
import { describe, expect, test } from 'vitest';
import { hotel, knownOn, tower, unison } from '../../scripts/real-studies';
import { run } from '../../src/index';
import { mean, range } from '../../src/linalg/vector';
import { gaussianSource } from '../../src/signals/random';
import { median } from '../../src/signals/statistics';
import {
  coverageOf,
  DAMAGED,
  mistaken,
  runReal,
  withinTwoDeviations,
} from '../studies/calibration-support';
import { sharedFiles } from '../studies/support';
import { hasSharedData } from '../support/shared-data';

/** N/m, of a uniform frame with the hotel's first frequency. */
const BEST_HOTEL = 1.27e10;
const RECORD = 'RSN1546_CHICHI_TCU122-N.AT2';
const chiChi = {
  loads: [{ at: 'ground', signal: { kind: 'record', file: RECORD, start: 20, end: 65 } }],
  time: { step: 0.01 },
};
const randomForce = {
  loads: [{ at: 6, signal: { kind: 'random', amplitude: 5e3 } }],
  time: { step: 0.01, duration: 25 },
};
const totalOf = ({ results }) => results[0].errors.total;

const runOn = (document, histories) =>
  run(document, {
    files: document.loads === chiChi.loads ? sharedFiles(`motions/${RECORD}`) : {},
    histories,
  });

describe.skipIf(!hasSharedData)('calibration', () => {
  test.each([0.2, 0.43, 1, 5])('the hotel, from %d times its stiffness', async (factor) => {
    for (const event of ['13', '17']) {
      const { correlation, amplitude } = await runReal(
        hotel(event, factor * BEST_HOTEL),
        knownOn('event06.csv'),
      );
      expect(correlation).toBeGreaterThanOrEqual(0.95);
      expect(Math.abs(amplitude - 1)).toBeLessThan(0.2);
    }
  });

  test("the tower's level 34 is predicted, by a frame that bends", async () => {
    const { correlation, at, calibration } = await runReal(tower, { knownLoads: true });
    expect(at).toBe(33);
    expect(correlation).toBeGreaterThanOrEqual(0.8);
    [0.165, 0.533, 1.01, 1.5, 2.01].forEach((hertz, i) =>
      expect(calibration.frequencies.after[i] / hertz).toBeCloseTo(1, 1),
    );
  });

  test('unison is no worse with the force unknown, and better with it known', async () => {
    const plain = await runReal(unison);
    expect((await runReal(unison, {})).correlation).toBeGreaterThanOrEqual(plain.correlation);
    const { correlation, amplitude } = await runReal(unison, knownOn('later.csv'));
    expect(correlation).toBeGreaterThanOrEqual(0.85);
    expect(Math.abs(amplitude - 1)).toBeLessThan(0.1);
  });

  test.each(range(3, 1))(
    'the loss of a quarter in storey 3 is found, with noise seed %i',
    async (seed) => {
      const report = await runOn(mistaken(DAMAGED, 'd3 d5 d7 a1', { ...chiChi, noise: { seed } }));
      expect(withinTwoDeviations(report.calibration.stiffness[2], 0.75)).toBe(true);
      expect(totalOf(report)).toBeLessThanOrEqual(0.06);
    },
  );

  test.each(['d3 d5 d7 a1', 'a2 a4 a6 a8'])(
    'a right model loses no more than a tenth, with %s',
    async (layout) => {
      for (const seed of range(4, 1)) {
        const document = mistaken(Array(8).fill(1), layout, { ...chiChi, noise: { seed } });
        expect(totalOf(await runOn(document))).toBeLessThanOrEqual(
          1.1 * totalOf(await runOn({ ...document, calibration: undefined })),
        );
      }
    },
  );
});

// The last figure is the manual's median Σδ.
test.for([
  ['d3 d5 d7 a1', chiChi, 0.053],
  ['d8 a1 a4 a6', randomForce, 0.054],
  ['a1 a4 a8', chiChi, 0.18],
])('calibration over random structures, with %s', async ([layout, loading, most], { skip }) => {
  skip(loading === chiChi && !hasSharedData);
  const trials = [];
  for (const seed of range(25, 1)) {
    const draw = gaussianSource(seed, 77);
    const overall = 0.2 * draw();
    const factors = range(8).map(() => Math.exp(overall + 0.15 * draw()));
    const rate = 0.01 * Math.exp(0.5 * draw());
    const damping = { kind: 'rayleigh', alpha: rate, beta: rate };
    const document = mistaken(factors, layout, { ...loading, damping, noise: { seed } });
    const report = await runOn(document, true);
    trials.push({
      before: totalOf(await runOn({ ...document, calibration: undefined })),
      after: totalOf(report),
      load: coverageOf(report, 'input'),
      motion: coverageOf(report, 'displacement'),
      storeys: mean(
        report.calibration.stiffness.map((one, i) => Number(withinTwoDeviations(one, factors[i]))),
      ),
    });
  }
  const all = (name) => trials.map((trial) => trial[name]);
  console.log(
    layout,
    median(all('before')),
    median(all('after')),
    ['load', 'motion', 'storeys'].map((name) => mean(all(name))),
  );
  expect(median(all('after'))).toBeLessThanOrEqual(0.3 * median(all('before')));
  expect(Number(median(all('after')).toPrecision(2))).toBeLessThanOrEqual(most);
  for (const name of ['load', 'motion', 'storeys'])
    expect(mean(all(name)), name).toBeGreaterThanOrEqual(0.85);
});
