import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { jsonPieces } from '../../src/cli/json';
import { peak, range, rms, sum } from '../../src/linalg/vector';
import { toStudyFile } from '../../src/scenario/bundle';
import { toFragment } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/parse';
import { SMALL_STUDY, workplace } from './support';

const { folder, json, refusal, text, write } = workplace();
const read = (...path) => readFileSync(join(folder, ...path));
const small = write('small.json', SMALL_STUDY);
const number = expect.any(Number);
const errors = { displacement: number, velocity: number, input: number, total: number };

describe('run', () => {
  test('gives a preset in the documented shape', async () => {
    const report = await json('run', 'case-2.3');
    expect(report.layout).toMatchObject({ verdict: 'sound', reasons: [expect.any(String)] });
    expect(report.results[0]).toMatchObject({
      method: 'us',
      parameters: { window: 20, processNoise: number },
      errors,
      seconds: number,
    });
    expect(report).not.toHaveProperty('time');
    expect(report.results[0]).not.toHaveProperty('histories');
  });

  test('prints a table for people, with the reason for a refusal', async () => {
    const output = await text('run', small);
    expect(output).toMatch(/^Layout: sound/);
    expect(output).toMatch(/\nus +0\.\d+ .*N = 5, Qx = 0\n/);
    expect(output).toMatch(/mvuf-ndf did not run\. It needs H = 0/);
  });

  test('--histories gives the rows from which the errors follow', async () => {
    const { time, truth, results } = await json('run', small, '--histories');
    const [{ histories, deviations, errors: stated }, refused] = results;
    expect(refused).toEqual({ method: 'mvuf-ndf', refused: expect.any(String) });
    expect([time.length, time[0], time.at(-1)]).toEqual([200, 0.01, 2]);
    expect(truth.input[9][0]).toBeCloseTo(5000 * Math.sin(8 * time[9]), 6);
    const widths = { input: 1, displacement: 3, velocity: 3, acceleration: 3 };
    for (const [quantity, width] of Object.entries(widths)) {
      for (const source of [truth, histories, deviations])
        expect(source[quantity]).toEqual(time.map(() => range(width).map(() => number)));
    }
    for (const quantity of ['input', 'displacement', 'velocity']) {
      const deltas = range(widths[quantity]).map((j) => {
        const actual = truth[quantity].map((row) => row[j]);
        return rms(actual.map((value, k) => value - histories[quantity][k][j])) / peak(actual);
      });
      expect(sum(deltas) / stated[quantity]).toBeCloseTo(1, 6);
    }
  });

  test('--out writes what is printed, and the histories as CSV', async () => {
    const report = await json('run', small, '--histories', '--out', 'deep/out');
    const names = readdirSync(join(folder, 'deep/out')).sort();
    expect(names).toEqual(['result.json', 'scores.csv', 'truth.csv', 'us.csv']);
    expect(JSON.parse(read('deep/out/result.json'))).toEqual(report);
    for (const name of names.slice(1)) expect(`${read(`deep/out/${name}`)}`[0]).toBe('\ufeff');
    const [header, ...rows] = `${read('deep/out/us.csv')}`.trim().split('\r\n');
    expect(header).toMatch(/^time \(s\),us force on floor 2 \(N\),/);
    expect(rows.map((row) => row.split(',').slice(0, 2).map(Number))).toEqual(
      report.results[0].histories.input.map(([load], k) => [report.time[k], +load.toPrecision(9)]),
    );
  });

  test('JSON in pieces is the JSON of the whole', () => {
    const value = { a: undefined, '"b': [[1, NaN], [], [null, { c: 'x\n' }, undefined]], d: {} };
    expect([...jsonPieces(value)].join('')).toBe(JSON.stringify(value));
  });
});

describe('a study with a record', () => {
  const withRecord = (file) => ({
    ...SMALL_STUDY,
    loads: [{ at: 2, signal: { kind: 'record', file } }],
  });
  const bundle = (file, files) => ({ scenario: parseScenario(withRecord(file)), files, view: {} });
  const link = (...parts) => `http://localhost/${toFragment(bundle(...parts))}`;

  test('is the same from a scenario in another folder, a study file and a link', async () => {
    mkdirSync(join(folder, 'inner'));
    const files = { 'gust.csv': read('force.csv') };
    write('inner/gust.csv', files['gust.csv']);
    const sources = [
      write('inner/study.json', `\ufeff${JSON.stringify(withRecord('gust.csv'))}`),
      write('saved.hindsight', toStudyFile(bundle('gust.csv', files))),
      link('gust.csv', files),
    ];
    const found = [];
    for (const source of sources) found.push((await json('run', source)).results[0].errors);
    expect(found).toEqual([errors, found[0], found[0]]);
  });

  test.each(['force.csv', join(folder, 'force.csv')])('a link does not read %s', async (file) => {
    expect(await refusal('run', link(file, {}))).toMatch(/The file is not here/);
  });
});

describe('the other studies', () => {
  test('sweep meets run at its window', async () => {
    const { windows, results } = await json('sweep', small, '--windows', '0:5');
    const [{ errors: atFive }] = (await json('run', small)).results;
    expect(windows).toEqual([0, 1, 2, 3, 4, 5]);
    expect(results[0]).toMatchObject({ method: 'us', total: windows.map(() => number) });
    expect(results[0].total[5] / atFive.total).toBeCloseTo(1, 6);
  });

  test("tune gives a surface, whose optimum has run's error", async () => {
    const study = (estimator) => write('tuned.json', { ...SMALL_STUDY, estimators: [estimator] });
    const [surface] = (await json('tune', study({ method: 'akf' }))).results;
    const { axes, objective, points, optimum } = surface;
    expect([objective, axes]).toEqual(['truth', ['processNoise', 'inputNoise']]);
    expect(optimum.score).toBe(Math.min(...points.map(({ score }) => score ?? Infinity)));
    const { results } = await json('run', study({ method: 'akf', ...optimum.parameters }));
    expect(results[0].errors.total / optimum.score).toBeCloseTo(1, 6);
  });

  test('place obeys its options, and gives sensors that a scenario takes', async () => {
    const options = ['--count', '2', '--fixed', 'v3', '--forbidden', '1', '--kinds', 'dv'];
    const { sensors, predicted } = await json('place', small, ...options);
    expect(predicted).toEqual(errors);
    expect(sensors).toHaveLength(2);
    expect(sensors).toContainEqual({ kind: 'velocity', at: 3 });
    expect(sensors.filter(({ kind, at }) => at === 1 || kind === 'acceleration')).toEqual([]);
    const { results } = await json('run', write('placed.json', { ...SMALL_STUDY, sensors }));
    expect(results[0].errors).toEqual(errors);
  });
});
