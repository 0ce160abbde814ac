import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors';
import { congruence, multiply, solveLower, cholesky } from '../../src/linalg/dense';
import { symmetricEigen } from '../../src/linalg/eigen';
import {
  add,
  at,
  diagonal,
  fromRows,
  generate,
  identity,
  scale,
  subtract,
  transpose,
  zeros,
} from '../../src/linalg/matrix';
import { peak } from '../../src/linalg/vector';
import { randomMatrices } from '../support/matrices';

const random = randomMatrices(1);
const symmetric = (a) => add(a, transpose(a));

function expectDecomposition(a) {
  const { values, vectors } = symmetricEigen(a);
  const rounding = 8 * (a.rows + 1) * Number.EPSILON;
  const rebuilt = congruence(transpose(vectors), diagonal(values));
  expect(values.every(Number.isFinite)).toBe(true);
  expect(peak(subtract(rebuilt, a).data)).toBeLessThanOrEqual(rounding * peak(values));
  expect(peak(subtract(multiply(vectors, transpose(vectors)), identity(a.rows)).data)).toBeLessThan(
    rounding,
  );
  expect(values).toEqual(values.slice().sort());
}

describe('symmetricEigen', () => {
  it.each([1, 2, 3, 4, 7, 30, 101])('decomposes a random matrix of size %i', (size) => {
    expectDecomposition(symmetric(random(size, size)));
  });

  it.each([1e-300, 1e-160, 1e-24, 1e160, 1e300])('works at a scale of %d', (factor) => {
    expectDecomposition(scale(symmetric(random(9, 9)), factor));
  });

  it('copes with zero, repeated and clustered eigenvalues', () => {
    const thin = random(20, 3);
    expectDecomposition(zeros(5, 5));
    expectDecomposition(identity(6));
    expectDecomposition(generate(12, 12, () => 1));
    expectDecomposition(multiply(thin, transpose(thin)));
    expectDecomposition(generate(9, 9, (i, j) => Number(Math.abs(i - j) === 1)));
    expectDecomposition(
      generate(21, 21, (i, j) => (i === j ? Math.abs(i - 10) : Number(Math.abs(i - j) === 1))),
    );
    expect(symmetricEigen(zeros(0, 0)).values).toHaveLength(0);
  });

  it.each([
    ['rising', (i) => i],
    ['falling', (i) => 12 - i],
    ['shuffled', (i) => (5 * i) % 13],
  ])('keeps the smallest eigenvalue of a %s graded matrix', (_, decade) => {
    const root = random(13, 40);
    const core = multiply(root, transpose(root));
    const a = generate(13, 13, (i, j) => at(core, i, j) * 10 ** (1.5 * (decade(i) + decade(j))));
    // Cholesky is blind to grading, and the inverse's largest eigenvalue is well conditioned.
    const half = solveLower(cholesky(a));
    const largestOfInverse = symmetricEigen(multiply(transpose(half), half)).values[12];
    expect(symmetricEigen(a).values[0] * largestOfInverse).toBeCloseTo(1, 11);
    expectDecomposition(a);
  });

  it.each([NaN, Infinity])('refuses %d', (value) => {
    expect(() => symmetricEigen(fromRows([[value]]))).toThrow(InputError);
  });
});
