import { expect, test } from 'vitest';
import { multiply } from '../../src/linalg/dense';
import { inverse } from '../../src/linalg/general';
import { at, generate, identity, subtract } from '../../src/linalg/matrix';
import { peak } from '../../src/linalg/vector';

test.each([
  ['pairs, as modes are', (i, j) => i % 4 === j % 4],
  ['a chain that is joined one way', (i, j) => j === i || j === i - 2],
  ['one block', () => true],
])('the inverse by blocks is the inverse, for %s', (_, joined) => {
  const full = generate(8, 8, (i, j) => Math.sin(1 + i + 3 * j * j) + 9 * Number(i === j));
  const a = generate(8, 8, (i, j) => (joined(i, j) ? at(full, i, j) : 0));
  expect(peak(subtract(multiply(a, inverse(a)), identity(8)).data)).toBeLessThan(1e-14);
});
