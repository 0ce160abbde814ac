import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { mistaken, onSavedModel } from '../studies/calibration-support';
import { workplace } from './support';

const { folder, json, text, write } = workplace();
const study = {
  structure: { kind: 'file', file: 'guess.csv' },
  measurements: { file: 'earthquake.csv' },
  loads: [{ at: 'ground', column: 'ground' }],
  sensors: [1, 3, 5].map((at) => ({ kind: 'acceleration', at, column: `acceleration ${at}` })),
  calibration: { knownLoads: true },
  outputs: [{ kind: 'drift', at: 2 }],
  estimators: [{ method: 'latent' }],
};

test('a saved model keeps its band, and what it was fitted on is not called unseen', async () => {
  await text('calibrate', write('fit.json', study), '--out', 'm.json');
  write('kept.json', onSavedModel(study));
  const deviation = async (name) => (await json('run', name)).results[0].outputs[0].deviation;
  expect((await deviation('kept.json')) / (await deviation('fit.json'))).toBeCloseTo(1, 4);
  const printed = await text('run', 'kept.json');
  expect(printed).toContain('input at ground (in-sample)');
  expect(printed).not.toMatch(/unseen/i);
});

test('a fit that is not applied is not saved', async () => {
  const reversed = readFileSync(join(folder, 'earthquake.csv'), 'utf8').replace(
    /^([\d.]+),([^,]+)/gm,
    (_, time, ground) => `${time},${-ground}`,
  );
  const measurements = { file: write('reversed.csv', reversed) };
  const printed = await text(
    'calibrate',
    write('reversed.json', { ...study, measurements }),
    '--out',
    'n.json',
  );
  expect(printed).toContain('The fit is not saved');
  const { frame } = JSON.parse(readFileSync(join(folder, 'n.json'), 'utf8'));
  expect(frame.stiffness).toEqual(Array(5).fill(4e8));
});

test('storeys that the sensors cannot tell apart share a row', async () => {
  const sparse = write('sparse.json', mistaken(Array(8).fill(0.8), 'a4 a8'));
  expect(await text('calibrate', sparse)).toMatch(/\n1–4 \(undetermined\) [^]*\n7–8 +0\.[78]/);
  expect(await text('run', sparse)).toMatch(/taken together.* % in storeys 7 and 8/);
});
