import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { fromRows } from '../../src/linalg/matrix';
import { columnError, readVector } from '../support/matrices';
import { workplace } from './support';
import { ROOT } from '../support/command';

const { text } = workplace();
const folder = join(ROOT, 'test/vectors');

test.each(readdirSync(folder))('estimate meets %s', async (file) => {
  const { seconds, ...answer } = JSON.parse(await text('estimate', join(folder, file)));
  const { expected, y } = readVector(file.replace('.json', ''));
  expect(seconds).toBeGreaterThan(0);
  expect(Object.keys(answer)).toEqual(['state', 'input', 'inputVariance']);
  for (const [key, rows] of Object.entries(answer)) {
    expect(rows).toHaveLength(y.length);
    expect(columnError(fromRows(rows), fromRows(expected[key])), key).toBeLessThan(1e-6);
  }
});
