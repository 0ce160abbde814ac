import { describe, expect, test } from 'vitest';
import { estimate, preset, readLink, run } from '../../src';
import { fromRows, subtract } from '../../src/linalg/matrix';
import { peak, range } from '../../src/linalg/vector';
import { toFragment } from '../../src/scenario/link';
import { sensorsFrom } from '../../src/scenario/sensors';
import { inputHistory } from '../../src/studies/histories';
import { problemDocument } from '../../src/studies/present/exports';
import { historiesCsv, runColumns } from '../../src/studies/present/history-csv';
import { EVERY_METHOD, frameStudy, runEvery, textFile } from './support';

const scoresOf = async (scenario, files) =>
  (await run(scenario, { files })).results.map(({ parameters, errors }) => [parameters, errors]);
const untuned = (scenario) => ({
  ...scenario,
  estimators: scenario.estimators.map(({ method, window }) => ({ method, window })),
});

describe('carried tuned values', () => {
  const latentOnly = () => {
    const scenario = preset('case-2.1');
    return { ...scenario, estimators: scenario.estimators.slice(3) };
  };

  test('are used for the study that they were found for, whatever its name', async () => {
    const scenario = { ...latentOnly(), name: 'Renamed' };
    const [[parameters]] = await scoresOf(JSON.parse(JSON.stringify(scenario)));
    expect(parameters).toMatchObject(scenario.estimators[0].tuned);
  });

  test.each([
    ['load', (scenario) => (scenario.loads[0].signal.amplitude /= 100)],
    ['sensors', (scenario) => scenario.sensors.pop()],
    ['count of loads', (scenario) => scenario.loads.push({ ...scenario.loads[0], at: 4 })],
  ])('are found again after a change of the %s', async (_, change) => {
    const scenario = latentOnly();
    change(scenario);
    expect(await scoresOf(scenario)).toEqual(await scoresOf(untuned(scenario)));
  });

  test('in a link with no fingerprint keep their numbers, until its file changes', async () => {
    const record = (size) =>
      textFile(
        [
          'time (s),force (N)',
          ...range(200).map((k) => `${k / 100},${size * Math.sin(k / 7)}`),
        ].join('\n'),
      );
    const tuned = { processNoise: 0, amplitude: 700, timeScale: 0.2 };
    const old = frameStudy('d2 a5', {
      loads: [{ at: 2, signal: { kind: 'record', file: 'p.csv' } }],
      time: {},
      estimators: [{ method: 'latent', tuned }],
    });
    const { scenario, files } = readLink(
      toFragment({
        scenario: { structure: { kind: 'shear-frame' }, model: {}, ...old },
        files: { 'p.csv': record(1e3) },
        view: {},
      }),
    );
    expect((await scoresOf(scenario, files))[0][0]).toMatchObject(tuned);
    const other = { 'p.csv': record(1e6) };
    expect(await scoresOf(scenario, other)).toEqual(await scoresOf(untuned(scenario), other));
  });

  test("keep the fingerprints that users' links hold", () => {
    expect(preset('case-2.1').estimators[3].tunedFor).toBe('suk0ev');
  });
});

/** A simulation's readings as a file, cropped so that it starts in the midst of the motion. */
async function recorded(layout, hold) {
  const { study } = await runEvery(
    frameStudy(layout, { time: { duration: 3, hold }, estimators: [] }),
  );
  const { y } = study.problem;
  const lines = range(y.rows).map((k) =>
    [
      k / 100,
      study.truth.loads.data[k + 1],
      ...y.data.subarray(k * y.cols, (k + 1) * y.cols),
    ].join(),
  );
  const sensors = sensorsFrom(layout).map((sensor, j) => ({
    ...sensor,
    column: j + 2,
    noise: study.noiseLevels[j],
  }));
  return {
    document: { loads: [{ at: 2, column: 1 }], sensors, measurements: { file: 'r.csv', start: 1 } },
    files: { 'r.csv': textFile(['time (s),p,c1,c2,c3,c4', ...lines].join('\n')) },
  };
}

describe.each(EVERY_METHOD)('the problem file of $name', ({ estimator, layout, hold }) => {
  test.each(['simulated', 'measured'])('gives its run again, on %s data', async (source) => {
    const { document, files } =
      source === 'measured'
        ? await recorded(layout, hold)
        : { document: frameStudy(layout, { time: { duration: 2, hold } }) };
    const { study, runs } = await runEvery({ ...document, estimators: [estimator] }, files);
    const { score, response } = runs[0];
    const answer = estimate(JSON.parse(JSON.stringify(problemDocument(study, score))));
    const again = fromRows(answer.state.map((state, k) => [...state, ...answer.input[k]]));
    const difference = subtract(again, response.joint);
    expect(peak(inputHistory({ ...response, joint: difference }).data)).toBeLessThan(1e-6);
    expect(peak(difference.data.subarray(0, 16))).toBeLessThan(1e-12);
  });
});

test.each([
  [undefined, 0],
  [1, 1],
  [1.004, 1],
])('a recording cropped at %s s is reported and exported from %d s', async (start, first) => {
  const { document, files } = await recorded('d1 d3 d7 a2', 'linear');
  const cropped = {
    ...document,
    measurements: { file: 'r.csv', start },
    estimators: [{ method: 'kf' }],
  };
  const { time } = await run(cropped, { files, histories: true });
  expect([time[0], time.at(-1)]).toEqual([first, 2.99]);
  const { study, runs } = await runEvery(cropped, files);
  const csv = historiesCsv(study, runColumns(study, 'kf', runs[0], { sites: [{ at: 1 }] }));
  expect(parseFloat(csv.split('\n')[1])).toBe(first);
});
