import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { fromRows } from '../../src/linalg/matrix';
import { estimate } from '../../src/studies/raw-problem/estimate';
import { columnError, readVector } from '../support/matrices';

const names = readdirSync(new URL('../vectors', import.meta.url)).map((file) =>
  file.replace('.json', ''),
);

test.each(names)("%s matches the reference to 1e-6 of each column's peak", (name) => {
  const vector = readVector(name);
  const answer = estimate(vector);
  for (const key of ['state', 'input', 'inputVariance']) {
    expect(answer[key]).toHaveLength(vector.y.length);
    expect(answer[key].flat().every(Number.isFinite)).toBe(true);
    expect(columnError(fromRows(answer[key]), fromRows(vector.expected[key])), key).toBeLessThan(
      1e-6,
    );
  }
});
