import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { hasSharedData, sharedData } from '../support/shared-data';
import { workplace } from './support';
import { ROOT } from '../support/command';

const { json, refusal } = workplace();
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
    'force.csv': { channels: [{ samples: 601, step: 0.05, unit: 'N' }] },
    'mass.mtx': square,
    'mast.json': { dofs: 20 },
    'measurements.csv': {
      channels: ['N', 'm', ...Array(4).fill('m/s2')].map((unit) => ({ unit, step: 0.01 })),
    },
    'modes.csv': frame,
    'stiffness.mtx': square,
    'storeys.csv': frame,
    'synthetic.AT2': { channels: [{ samples: 2000, step: 0.01, unit: 'm/s2' }] },
  };

  test.each(readdirSync(join(ROOT, 'public/examples')))('%s', async (file) => {
    expect(await json('inspect', file)).toMatchObject(expected[file]);
  });

  test('the two matrices are the same frame', async () => {
    expect(await json(...inspectPair('mass.mtx', 'stiffness.mtx'))).toMatchObject(frame);
  });
});
