// Tuning within a band, and the bands that it gives.
import { describe, expect, test } from 'vitest';
import { METHOD_IDS, METHODS } from '../../src/estimators/methods';
import { PRIOR_IDS, processOf } from '../../src/estimators/priors';
import { likelihoodOf } from '../../src/estimators/solve';
import { tune } from '../../src/index';
import { eliminate } from '../../src/linalg/hermitian';
import { mean, peak, range, rms } from '../../src/linalg/vector';
import { bandPass } from '../../src/signals/band-pass';
import { loadHistory, outputDeviation } from '../../src/studies/histories';
import { problemOf, solveStudy } from '../../src/studies/run/method-problem';
import { prepareStudy } from '../../src/studies/study';
import { totalSpectrum } from '../../src/studies/tuning/in-band/load-spectra';
import { negativeLogLikelihood } from '../../src/studies/tuning/likelihood';
import { withParameters } from '../../src/studies/tuning/parameters';
import { fittedProblem } from '../../src/studies/tuning/recording';
import { LOADS, recording } from './spoilt-recordings';
import { inputOf } from './support';

const banded = ({ measurements }, band, estimators = [{ method: 'latent' }]) => ({
  measurements: { ...measurements, band },
  estimators,
});

test('elimination gives the determinant and the Schur complement of a Hermitian matrix', () => {
  // [2, 1 − i, 3; 1 + i, 4, −2i; 3, 2i, 5] has a leading minor of 6, and a determinant of −26.
  const [re, im] = [
    Float64Array.of(2, 0, 0, 1, 4, 0, 3, 0, 5),
    Float64Array.of(0, 0, 0, 1, 0, 0, 0, 2, 0),
  ];
  expect(eliminate(re, im, 3, 2)).toBeCloseTo(Math.log(6), 12);
  expect(re[8]).toBeCloseTo(-26 / 6, 12);
});

test.each(PRIOR_IDS.filter((id) => id !== 'random-walk'))(
  'the spectrum of a %s load adds up to its variance',
  (prior) => {
    const values = { prior, amplitude: 3, timeScale: 0.05, frequency: 4, dampingRatio: 0.1 };
    const angles = Float64Array.from(range(4000), (i) => (Math.PI * (i + 0.5)) / 4000);
    expect(mean(totalSpectrum([processOf(values, 0.01)], angles))).toBeCloseTo(9, 6);
  },
);

test.each(['latent', 'akf', 'us', 'mvus-df', 'kf'])(
  'over the whole spectrum, the lines give %s the differences of its exact likelihood',
  async (method) => {
    const { document, filesWith } = await recording(LOADS['smooth force'](1), 'd3 d7 a2 a8', 1, {
      hold: METHODS[method].hold,
    });
    const study = await prepareStudy(inputOf(document, filesWith()));
    const exact = problemOf(study, method);
    const byLines = fittedProblem(exact, study.input.learnt.recording, [0, 1e9]);
    const trials = [
      [0.01, 1],
      [0.3, 1],
      [1, 0.3],
    ].map(([modelError, size]) => ({
      modelError,
      amplitude: 5e3 * size,
      timeScale: 0.1,
      inputNoise: 6e5 * size ** 2,
    }));
    const [inTime, inLines] = [
      (values) => -likelihoodOf(METHODS[method], withParameters(exact, values)),
      (values) => negativeLogLikelihood(METHODS[method], byLines, values),
    ].map((cost) => trials.slice(1).map((values) => cost(values) - cost(trials[0])));
    // Whittle's likelihood leaves out the start of the record.
    const allowed = 0.02 * peak(inTime);
    inTime.forEach((change, i) => expect(Math.abs(inLines[i] - change)).toBeLessThan(allowed));
  },
);

describe('a load with most of its power near the top of the band', () => {
  const BAND = [0.3, 6];
  const high = { at: 'ground', signal: { kind: 'random', amplitude: 1 } };

  test.each(['latent', 'adaptive'])('comes back whole by %s, within its band', async (method) => {
    const { study, document } = await recording(high, 'a2 a5 a8', 1);
    const [{ agreement, coverage }] = (await study({}, banded(document, BAND, [{ method }])))
      .results;
    expect(agreement[0].correlation).toBeGreaterThan(0.97);
    expect(Math.abs(agreement[0].amplitude - 1)).toBeLessThan(0.08);
    expect(coverage).toBeGreaterThan(0.9);
  });

  test.each(METHOD_IDS)(
    'tunes ε for %s, and gives the same numbers with its values pinned',
    async (method) => {
      const { study, document } = await recording(
        LOADS['smooth force'](1),
        /ndf/.test(method) ? 'd2 d5 v8' : 'd3 a2 a8',
        1,
      );
      const [tuned] = (await study({}, banded(document, BAND, [{ method }]), true)).results;
      expect(tuned.tuned.modelError).toBe('likelihood');
      expect(tuned.parameters.processNoise).toBe(0);
      // What `adaptive` learns depends on whether ε is free to move meanwhile.
      if (METHODS[method].learns) return;
      const [pinned] = (
        await study({}, banded(document, BAND, [{ method, ...tuned.parameters }]), true)
      ).results;
      expect(pinned.tuned).toEqual({});
      expect([pinned.histories.input, pinned.deviations.input]).toEqual([
        tuned.histories.input,
        tuned.deviations.input,
      ]);
    },
  );
});

test('a surface on a recording is over ε, unless the study pins Qx', async () => {
  const { document, filesWith } = await recording(LOADS.earthquake(1), 'a2 a5 a8', 1);
  const surfaceOf = async (estimator) =>
    (
      await tune(
        { ...document, ...banded(document, [0.3, 10], [estimator]) },
        { files: filesWith() },
      )
    ).results[0];
  expect((await surfaceOf({ method: 'us' })).axes).toEqual(['modelError']);
  expect((await surfaceOf({ method: 'us', processNoise: 1e-9 })).axes).toEqual(['processNoise']);
});

test('a record that ends in mid-swing gives no false slow load', async () => {
  const sine = { at: 2, signal: { kind: 'sine', amplitude: 5e3, omega: 8 } };
  const { study, document } = await recording(sine, 'a2 a5 a8', 1, { noise: 1 });
  const peakWith = async (estimator) => {
    const { results } = await study({}, banded(document, [0.4, 10], [estimator]), true);
    return [results[0].parameters, Math.max(...results[0].histories.input.flat().map(Math.abs))];
  };
  const [{ amplitude, timeScale }, carried] = await peakWith({ method: 'latent' });
  const [, mirrored] = await peakWith({ method: 'latent', processNoise: 0, amplitude, timeScale });
  expect(carried / 5e3).toBeLessThan(1.5);
  expect(mirrored / 5e3).toBeGreaterThan(3);
});

test('a filter that carries a tone on through a gap and past its ends leaves the tone', () => {
  const tone = Float64Array.from(
    range(3000),
    (k) => Math.sin(0.13 * k + 1) + 0.4 * Math.cos(0.37 * k),
  );
  const broken = tone.slice().fill(NaN, 1400, 1415);
  const missOf = (ends) =>
    Math.max(
      ...bandPass(broken, 0.01, 0.3, 20, ends).map((value, k) => Math.abs(value - tone[k]) || 0),
    );
  expect(missOf('carried on')).toBeLessThan(0.01);
  expect(missOf('mirrored')).toBeGreaterThan(10 * missOf('carried on'));
});

describe('the bands', () => {
  const ratioOf = ({ results: [{ histories, deviations }] }, right) =>
    rms(deviations.input.flat()) / rms(histories.input.map(([value], k) => value - right[k]));

  test.each([[undefined], [[0.3, 8]]])(
    'of a right model and prior are near its errors, with a band of %s',
    async (band) => {
      const logRatios = [];
      for (const seed of range(5, 1)) {
        const { study, document, truth } = await recording(
          LOADS['smooth force'](seed),
          'd3 d5 d7 a1',
          seed,
        );
        const report = await study({}, { ...banded(document, band), model: {} }, true);
        const load = loadHistory(truth, 0);
        expect(report.results[0].bandCheck).toMatchObject({ sensors: 4, loadShare: 0 });
        logRatios.push(
          Math.log(ratioOf(report, band ? bandPass(load, 0.01, ...band, 'carried on') : load)),
        );
      }
      expect(Math.abs(mean(logRatios))).toBeLessThan(0.25);
    },
  );

  test('of a wrong one are widened, in every history and output, and that is said', async () => {
    const { study, document, filesWith } = await recording(LOADS.blow(), 'd3 d5 d7 a1', 1, {
      noise: 1,
    });
    const changes = {
      ...banded(document, [0.3, 10]),
      model: { stiffnessError: 10 },
      outputs: [{ kind: 'displacement', at: 2 }],
    };
    const [{ bandCheck, caveats, deviations, outputs, parameters }] = (
      await study({}, changes, true)
    ).results;
    expect(bandCheck.widening).toBeGreaterThan(1.2);
    expect(caveats[0]).toContain(`widened ${bandCheck.widening} times`);

    const prepared = await prepareStudy(inputOf({ ...document, ...changes }, filesWith()));
    const own = solveStudy(
      prepared,
      { method: 'latent', parameters },
      { windows: [Infinity], uncertainty: 'full' },
    );
    const { data } = outputDeviation(prepared.model, own.uncertainty, changes.outputs);
    const row = Math.round(outputs[0].time / 0.01);
    for (const deviation of [
      deviations.displacement[row][1],
      deviations.outputs[row][0],
      outputs[0].envelope.deviations[1],
    ])
      expect(deviation / data[row]).toBeCloseTo(bandCheck.widening, 2);
  });

  test('cannot be checked with one sensor, which is said', async () => {
    const { study, document } = await recording(LOADS.earthquake(1), 'a8', 1);
    const [{ bandCheck }] = (await study({}, banded(document, [0.3, 10]))).results;
    expect(bandCheck).toMatchObject({
      sensors: 0,
      widening: 1,
      message: expect.stringMatching(/could not be checked/),
    });
  });
});
