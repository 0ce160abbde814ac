import { describe, expect, test } from 'vitest';
import { column, generate } from '../../src/linalg/matrix';
import { range } from '../../src/linalg/vector';
import { allWorded, worded } from '../../src/messages';
import { bandPass } from '../../src/signals/band-pass';
import { gaussianSource } from '../../src/signals/random';
import { agreementOf, comparisons, whitenessOf } from '../../src/studies/scoring/checks';
import { hasSharedData } from '../support/shared-data';
import { frameStudy, runAll, runEvery, sharedFiles, textFile } from './support';

describe.skipIf(!hasSharedData)(
  'the five-storey steel frame, with accelerometer 3 held out',
  () => {
    const names = ['M.txt', 'upK.txt', 'C.txt', 'white-noise.csv'];
    const run = (band) =>
      runEvery(
        {
          structure: { kind: 'matrices', mass: { file: 'M.txt' }, stiffness: { file: 'upK.txt' } },
          damping: { kind: 'matrix', file: 'C.txt' },
          loads: [{ at: 4, column: 'force_N' }],
          sensors: range(5, 1).map((at) => ({
            kind: 'acceleration',
            at,
            column: `a${at}_m_s2`,
            holdOut: at === 3,
          })),
          measurements: { file: 'white-noise.csv', band },
          estimators: [{ method: 'latent' }],
        },
        sharedFiles(...names.map((name) => `measured/unison/${name}`)),
      );

    function expectFollowed([force, sensor]) {
      expect(force.correlation).toBeGreaterThanOrEqual(0.8);
      expect(sensor.correlation).toBeGreaterThanOrEqual(0.9);
      expect(Math.abs(sensor.amplitude - 1)).toBeLessThan(0.1);
      // The prior shrinks the force: to 0.60 of the measured one with a band, and 0.72 without.
      expect(force.amplitude).toBeGreaterThan(0.5);
      expect(force.amplitude).toBeLessThan(1);
    }

    test('is followed from 0.3 to 8 Hz when the measurements are band-passed', async () => {
      const { runs } = await run([0.3, 8]);
      expectFollowed(runs[0].score.agreement);
    });

    test('and when the estimates are band-passed afterwards', async () => {
      const { study, runs } = await run();
      const passed = (values) => bandPass(values, study.step, 0.3, 8);
      expectFollowed(
        comparisons(study, runs[0].response).map(({ recorded, predicted }) =>
          agreementOf({ recorded: passed(recorded), predicted: passed(predicted) }),
        ),
      );
      expect(runs[0].score.whiteness.white).toBe(false);
    });
  },
);

describe('recordings of a simulated frame', () => {
  const prior = { amplitude: 5000, timeScale: 0.1 };
  const layout = 'd2 d6 a2 a8';

  /** `edit(value, row, sensor, channel)` gives each cell's text. */
  async function recorded(changes, edit = String) {
    const simulated = frameStudy(layout, {
      loads: [{ at: 2, signal: { kind: 'matern', ...prior } }],
      time: { duration: 15, hold: 'same-step' },
      estimators: [],
    });
    const { study } = await runAll(simulated);
    const readings = range(4).map((j) => column(study.problem.y, j));
    const lines = range(study.rows).map((k) =>
      [
        (k + 1) / 100,
        study.truth.loads.data[k + 1],
        ...readings.map((values, j) => edit(values[k], k, j, values)),
      ].join(),
    );
    const files = {
      'data.csv': textFile(
        ['time (s),p (N),s1 (m),s2 (m),s3 (m/s2),s4 (m/s2)', ...lines].join('\n'),
      ),
    };
    const sensors = simulated.sensors.map((sensor, j) => ({
      ...sensor,
      column: `s${j + 1}`,
      noise: study.noiseLevels[j],
    }));
    const document = {
      loads: [{ at: 2, column: 'p' }],
      sensors,
      time: { hold: 'same-step' },
      measurements: { file: 'data.csv', removeMean: false },
      estimators: [{ method: 'latent', window: 20, processNoise: 0, ...prior }],
    };
    return {
      ...(await runAll({ ...document, ...changes(document) }, files)),
      levels: study.noiseLevels,
    };
  }

  test('give their noise levels by likelihood, and white innovations', async () => {
    const { study, runs, levels } = await recorded(({ sensors }) => ({
      sensors: sensors.map((sensor) => ({ ...sensor, noise: undefined })),
    }));
    study.noiseLevels.forEach((level, j) =>
      expect(Math.abs(level / levels[j] - 1)).toBeLessThan(0.15),
    );
    expect(runs[0].score.whiteness.white).toBe(true);
    expect(runs[0].score.agreement[0].correlation).toBeGreaterThan(0.99);
  });

  test('keep their noise levels under a band-pass, which also removes hum', async () => {
    const { study, runs, levels } = await recorded(
      ({ sensors, measurements }) => ({
        sensors: sensors.map((sensor) => ({ ...sensor, noise: undefined })),
        measurements: { ...measurements, band: [0, 15] },
        estimators: [{ method: 'latent' }],
      }),
      (value, k, j) => value + (j > 1 ? 0.01 * Math.sin(2.3 * k) : 0),
    );
    const ratios = study.noiseLevels.map((level, j) => level / levels[j]);
    for (const ratio of ratios) expect(Math.abs(ratio - 1)).toBeLessThan(0.15);
    expect(runs[0].score.agreement[0].correlation).toBeGreaterThan(0.99);
  });

  test.each([
    [0, true],
    [10, false],
  ])(
    'are judged within their band: a stiffness error of %d per cent is white: %s',
    async (stiffnessError, white) => {
      const { runs } = await recorded(({ measurements }) => ({
        measurements: { ...measurements, band: [0, 15] },
        model: { stiffnessError },
      }));
      expect(runs[0].score.whiteness.white).toBe(white);
    },
  );

  test('get a note where they were filtered before, and the band is not given', async () => {
    const passed = [];
    const smoothed = (_, k, j, values) => (passed[j] ??= bandPass(values, 0.01, 0, 4))[k];
    const { study } = await recorded(
      ({ sensors }) => ({
        sensors: sensors.map((sensor) => ({ ...sensor, noise: undefined })),
        estimators: [],
      }),
      smoothed,
    );
    expect(allWorded(study.notes).join(' ')).toMatch(/almost no noise in .*give its band/);
  });

  test('stay white when their means are removed', async () => {
    const { runs } = await recorded(
      ({ measurements }) => ({ measurements: { ...measurements, removeMean: true } }),
      (value) => value + 1,
    );
    expect(runs[0].score.whiteness.white).toBe(true);
  });

  test('show a wrong model by innovations that are not white', async () => {
    const { runs } = await recorded(() => ({ model: { stiffnessError: 10 } }));
    expect(runs[0].score.whiteness.white).toBe(false);
  });

  const everyMethod = ({ estimators }) => ({
    estimators: [
      ...estimators,
      { method: 'us', processNoise: 0 },
      { method: 'us', processNoise: 0, tolerance: 1e-20 },
    ],
  });

  test('have their missing samples skipped, or refused by name', async () => {
    const inGap = (k) => k >= 700 && k < 740;
    const { study, runs } = await recorded(everyMethod, (value, k) => (inGap(k) ? '' : value));
    const variance = runs[0].uncertainty.inputVariance.data;
    expect(variance[715]).toBeGreaterThan(100 * variance[600]);
    expect(runs[0].score.agreement[0].correlation).toBeGreaterThan(0.97);
    expect(worded(runs[1].refused)).toMatch(/Sample 701 is missing from too many sensors/);
    expect(worded(runs[2].refused)).toMatch(/Sample 701 is missing, and PINV cannot skip it/);
    expect(allWorded(study.notes).join(' ')).toMatch(/lacks 40 of its 1500 samples/);
  });

  test('are not called divergent when a sensor fails for good', async () => {
    const { runs } = await recorded(everyMethod, (value, k, j) =>
      j === 2 && k > 1000 ? '' : value,
    );
    const variance = runs[1].uncertainty.inputVariance.data;
    expect(variance[1400]).toBeGreaterThan(1e4 * variance[700]);
  });

  test('never reach the estimator from a held-out sensor or the measured load', async () => {
    const holdOut = ({ sensors }) => ({
      sensors: sensors.with(3, { ...sensors[3], holdOut: true }),
      estimators: [{ method: 'latent' }],
    });
    const honest = await recorded(holdOut);
    const spoilt = await recorded(
      (document) => ({ ...holdOut(document), loads: [{ at: 2 }] }),
      (value, _, j) => (j === 3 ? -value : value),
    );
    expect(spoilt.runs[0].response.joint).toEqual(honest.runs[0].response.joint);
    expect(honest.runs[0].score.agreement[1].correlation).toBeGreaterThan(0.99);
    expect(spoilt.runs[0].score.agreement[0].correlation).toBeLessThan(-0.99);
  });

  test('are refused where no channel ever moves', async () => {
    await expect(
      recorded(
        () => ({}),
        () => 0.5,
      ),
    ).rejects.toThrow(/^sensors\[1\].column: The column never changes/);
  });
});

test('the whiteness test passes white noise at its level of 0.1 %, and fails a faint echo', () => {
  const alarms = (echo, trials) =>
    range(trials)
      .map((seed) => {
        const noise = Float64Array.from({ length: 4010 }, gaussianSource(seed));
        return whitenessOf(
          generate(2000, 2, (k, j) => noise[2 * k + j] + echo * noise[2 * k + j + 6]),
        ).white;
      })
      .filter((white) => !white).length;
  // More than 3 false alarms in 400 have a chance of 0.08 %.
  expect(alarms(0, 400)).toBeLessThanOrEqual(3);
  expect(alarms(0.25, 20)).toBe(20);
});
