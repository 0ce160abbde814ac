import { describe, expect, it } from 'vitest';
import { InputError } from '../../src/errors';
import { LIMITS } from '../../src/limits';
import { fromRows, generate, toRows } from '../../src/linalg/matrix';
import { fromDense, toDense } from '../../src/linalg/sparse';
import { checkedMatrix, lowestModes } from '../../src/structure/modes';
import { assemble, chain, element, freeChain, plus } from './modes-models';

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

describe('lowestModes', () => {
  const expectRefusal = ({ mass, stiffness }, count, message) => {
    expect(() => lowestModes(mass, stiffness, count)).toThrow(InputError);
    expect(() => lowestModes(mass, stiffness, count)).toThrow(message);
  };

  it.each([8, 400])('names an indefinite stiffness among %i masses', (size) => {
    for (const ground of [-3e8, -1e7]) {
      const model = chain(size, (i) => (i === 0 ? ground : 1e9));
      expectRefusal(model, 3, /stiffness matrix is indefinite.*(degree of freedom|entry) \(?\d/);
    }
  });

  it('names an indefinite mass', () => {
    const { mass, stiffness } = chain(5);
    const coupling = element([1, 2, 3], toRows(generate(3, 3, (i, j) => (i === j ? 0 : -5e5))));
    expectRefusal(
      { mass: plus(mass, coupling), stiffness },
      2,
      /mass matrix is indefinite.*freedom [234]/,
    );
  });

  it.each([1e24, 1e25, 1e36])('names a link of %d N/m that hides the springs beside it', (link) => {
    expectRefusal(
      chain(20, (i) => (i === 4 ? link : 1e9)),
      3,
      /freedom [45] is so large/,
    );
  });

  it('refuses units that no structure has', () => {
    expectRefusal(
      chain(
        300,
        () => 1e300,
        () => 1e-300,
      ),
      2,
      /Check the units/,
    );
  });

  it('refuses a model without mass, and a count out of range', () => {
    expectRefusal(
      chain(
        3,
        () => 1,
        () => 0,
      ),
      1,
      /mass matrix is zero/,
    );
    expectRefusal(chain(3), 0.5, /whole number/);
    expectRefusal(chain(2000), LIMITS.modes + 1, /limit/);
  });
});
