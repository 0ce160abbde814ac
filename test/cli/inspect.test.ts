import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { toFragment } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/parse';
import { CLI, ROOT } from '../support/command';
import { hasSharedData, sharedData } from '../support/shared-data';
import { outputOf, SMALL_STUDY, workplace } from './support';

const { folder, json, refusal, text, write } = workplace();
const inspectPair = (mass, stiffness) => ['inspect', '--mass', mass, '--stiffness', stiffness];

/** The expected values have five digits or more. */
const expectClose = (actual, expected) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(1e-4);

describe.skipIf(!hasSharedData)('real files', () => {
  const { records = [], models = [] } = hasSharedData
    ? JSON.parse(readFileSync(sharedData('expected.json'), 'utf8'))
    : {};

  test.each(records)('$file', async ({ file, peak, ...stated }) => {
    const [channel] = (await json('inspect', sharedData(file))).channels;
    expect(channel).toMatchObject({ name: expect.any(String), ...stated });
    expectClose(channel.peak, peak);
  });

  test.each(models)('$stiffness', async ({ mass, stiffness, frequencies, ...stated }) => {
    const model = await json(...inspectPair(sharedData(mass), sharedData(stiffness)));
    expect(model).toMatchObject(stated);
    frequencies.forEach((hertz, i) => expectClose(model.frequencies[i], hertz));
  });

  test("the tower's two files are one recording", async () => {
    const files = ['a', 'j'].map((letter) =>
      sharedData(`motions/891018_1.cra-1.0210${letter}.smc`),
    );
    const { channels } = await json('inspect', ...files);
    expect(channels).toMatchObject(
      files.map((file) => ({ file, unit: 'm/s2', step: channels[0].step, delay: 0 })),
    );
  });

  test('an altered matrix is refused with its cause', async () => {
    const pair = ['bcsstm08_ALTERED', 'bcsstk08'].map((name) => sharedData(`models/${name}.mtx`));
    expect(await refusal(...inspectPair(...pair))).toMatch(/ALTERED.*states 1074.*holds 1075/);
  });
});

describe('the examples', () => {
  const square = { matrices: [{ rows: 5, columns: 5 }] };
  const firstFrequency = { frequencies: expect.arrayContaining([expect.closeTo(1.6285, 4)]) };
  const frame = { dofs: 5, rigidBodyModes: 0, ...firstFrequency };
  const expected = {
    'earthquake.csv': { channels: Array(5).fill({ samples: 1000, step: 0.02, unit: 'm/s2' }) },
    // A uniform frame of n storeys has f = √(k/m) sin(π / (4n + 2)) / π.
    'guess.csv': {
      dofs: 5,
      frequencies: expect.arrayContaining([
        expect.closeTo((40 * Math.sin(Math.PI / 22)) / Math.PI, 6),
      ]),
    },
    'force.csv': { channels: [{ samples: 601, step: 0.05, unit: 'N' }] },
    'mass.mtx': square,
    'mast.json': { dofs: 20 },
    'measurements.csv': {
      channels: ['N', 'm', ...Array(4).fill('m/s2')].map((unit) => ({ unit, step: 0.01 })),
    },
    'modes.csv': frame,
    'points.csv': { rows: { nodes: 3, members: 2 } },
    'stand.mass.mtx': { matrices: [{ rows: 6 }] },
    'stand.stiffness.mtx': { matrices: [{ rows: 6 }] },
    'stiffness.mtx': square,
    'storeys.csv': frame,
    'synthetic.AT2': { channels: [{ samples: 2000, step: 0.01, unit: 'm/s2' }] },
    'truss.csv': { dofs: 2 * 11 - 3, framework: { nodes: 11, members: 19, plane: true } },
  };

  test.each(readdirSync(join(ROOT, 'public/examples')))('%s', async (file) => {
    expect(await json('inspect', file)).toMatchObject(expected[file]);
  });

  test('the two matrices are the same frame', async () => {
    expect(await json(...inspectPair('mass.mtx', 'stiffness.mtx'))).toMatchObject({
      ...frame,
      totalMass: 1.32e6,
    });
  });
});

describe('records that were once misread', () => {
  const faults = join(ROOT, 'test/fixtures/faults/records');
  const expected = JSON.parse(readFileSync(join(faults, 'expected.json'), 'utf8'));
  const CAUSES = { 'doubled-rows.csv': /Line 3: the time repeats/ };
  const wordsOf = ({ notes, channels = [] }) =>
    [...notes, ...channels.map(({ name }) => name)].join(' ').toLowerCase();

  test.each(Object.entries(expected))('%s', async (name, right) => {
    const file = join(faults, name);
    if (right.refuse) return expect(await refusal('inspect', file)).toMatch(CAUSES[name]);
    const found = await json('inspect', file);
    if (right.mentions) expect(wordsOf(found)).toContain(right.mentions);
    if (right.never) expect(wordsOf(found)).not.toContain(right.never);
    for (const list of ['channels', 'matrices'].filter((key) => right[key])) {
      expect(found[list]).toHaveLength(right[list].length);
      right[list].forEach(({ peak, ...exact }, i) => {
        expect(found[list][i]).toMatchObject(exact);
        if (peak) expectClose(found[list][i].peak, peak);
      });
    }
  });

  test('minus-z.uff', async () => {
    expect(wordsOf(await json('inspect', join(faults, 'minus-z.uff')))).toContain('along -z');
  });
});

describe('corrections', () => {
  const square = write('square.txt', 'a b c\n4 7 1\n14 9 2\n24 8 4\n');

  test('say what a file is, and how its table is laid out', async () => {
    expect(await json('inspect', square)).toHaveProperty('matrices');
    expect(await json('inspect', square, '--as', 'record')).toHaveProperty('channels');
    const words = await text('inspect', square, '--heading-row', 'none', '--time-column', '1');
    expect(words).toMatch(/Column 2[^]*Heading row: none.*Time column: 1/);
  });

  test('are checked', async () => {
    expect(await refusal('inspect', square, '--unit-row', 'top')).toMatch(/--unit-row/);
    expect(await refusal('inspect', 'force.csv', 'mass.mtx')).toMatch(/mass.mtx is not a record/);
  });
});

test('a link may come in a file, even broken over lines, or on standard input', async () => {
  const link = `https://example.org/${toFragment({ scenario: parseScenario(SMALL_STUDY), files: {}, view: {} })}`;
  const methodsOf = ({ results }) => results.map(({ method, parameters }) => [method, parameters]);
  const direct = methodsOf(await json('run', link));
  const file = write('link.txt', `${link.replace(/.{72}/g, '$&\r\n')}\r\n`);
  expect(methodsOf(await json('run', file))).toEqual(direct);
  const piped = spawnSync(process.execPath, [CLI, 'run', '-', '--json'], {
    cwd: folder,
    input: `${link}\n`,
    encoding: 'utf8',
  });
  expect(methodsOf(JSON.parse(outputOf(piped)))).toEqual(direct);
});
