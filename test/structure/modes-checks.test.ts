import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors';
import { LIMITS } from '../../src/limits';
import { fromRows, toRows } from '../../src/linalg/matrix';
import { fromDense, toDense } from '../../src/linalg/sparse';
import { checkedMatrix } from '../../src/structure/modes';
import { assemble, freeChain } from './modes-models';

const sparse = (rows) => fromDense(fromRows(rows));

describe('checkedMatrix', () => {
  it('passes a singular or empty matrix as it is', () => {
    for (const matrix of [freeChain(5).stiffness, assemble(5, [])]) {
      expect(checkedMatrix(matrix, 'damping', 5)).toEqual({ matrix, notes: [] });
    }
  });

  it('averages asymmetry that is only rounding, with a note', () => {
    // prettier-ignore
    const given = sparse([[4e9, -1_000_002, 1e-7], [-1_000_000, 4e3, 0], [0, 0, 4e9]]);
    const { matrix, notes } = checkedMatrix(given, 'stiffness');
    // prettier-ignore
    expect(toRows(toDense(matrix))).toEqual([[4e9, -1_000_001, 5e-8], [-1_000_001, 4e3, 0], [5e-8, 0, 4e9]]);
    expect(notes).toEqual([expect.stringMatching(/stiffness matrix is asymmetric.*averaged/)]);
  });

  // prettier-ignore
  it.each([
    [[[2, -1], [-1.1, 2]], /not symmetric: entry \(1, 2\) is -1, but entry \(2, 1\) is -1.1/],
    [[[2, 0], [-1, 2]], /entry \(2, 1\) is -1.*one triangle/],
    [[[1e36, 0, 0], [0, 2e-9, 1e-9], [0, -1e-9, 2e-9]], /not symmetric: entry \(2, 3\)/],
    [[[2, 0], [0, -1e-20]], /indefinite: entry \(2, 2\)/],
    [[[1, 3], [3, 4]], /indefinite: entry \(1, 2\)/],
    [[[0, 1], [1, 4]], /indefinite: entry \(1, 2\)/],
    [[[1, -0.8, -0.8], [-0.8, 1, -0.8], [-0.8, -0.8, 1]], /indefinite.*degree of freedom \d/],
    [[[1, 0], [NaN, 1]], /NaN at entry \(2, 1\)/],
    [[[Infinity]], /Infinity at entry \(1, 1\)/],
    [[[1, 0, 0], [0, 1, 0]], /2 × 3.*square/],
  ])('refuses %j', (rows, message) => {
    expect(() => checkedMatrix(sparse(rows), 'damping')).toThrow(InputError);
    expect(() => checkedMatrix(sparse(rows), 'damping')).toThrow(message);
  });

  it('refuses the wrong size', () => {
    expect(() => checkedMatrix(freeChain(5).mass, 'mass', 6)).toThrow(/5 × 5.*has 6/);
    expect(() => checkedMatrix(assemble(LIMITS.degreesOfFreedom + 1, []), 'mass')).toThrow(/limit/);
  });
});
