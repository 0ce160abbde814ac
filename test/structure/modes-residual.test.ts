import { describe, expect, it } from 'vitest';
import { multiply } from '../../src/linalg/dense';
import { at, beside, columnRange, generate, scale, transpose } from '../../src/linalg/matrix';
import { multiplySparse } from '../../src/linalg/sparse';
import { range, sum } from '../../src/linalg/vector';
import { lowestModes, withResidualVectors } from '../../src/structure/modes';
import { columnError } from '../support/matrices';
import {
  chain,
  expectDiagonalised,
  freeChain,
  freeTruss,
  rounded,
  sideBySide,
} from './modes-models';

const forcesAt = (size, ...dofs) => generate(size, dofs.length, (i, j) => (i === dofs[j] ? 1 : 0));

function extend({ mass, stiffness }, count, loads) {
  return withResidualVectors(mass, stiffness, lowestModes(mass, stiffness, count), loads);
}

/** Σ φ φᵀ B / ω² over the flexible modes. */
function staticResponse({ eigenvalues, shapes }, loads) {
  const compliant = generate(
    shapes.rows,
    shapes.cols,
    (i, j) => eigenvalues[j] && at(shapes, i, j) / eigenvalues[j],
  );
  return multiply(compliant, multiply(transpose(shapes), loads));
}

describe.each([8, 400])('residual vectors of a chain of %i', (size) => {
  const exact = (dofs) => generate(size, dofs.length, (i, j) => (Math.min(i, dofs[j]) + 1) / 1e9);

  it('make the static response exact, and leave the modes as they were', () => {
    const model = chain(size);
    const loads = forcesAt(size, 1, 6);
    const modes = extend(model, 3, loads);
    expect(modes.eigenvalues.length).toBe(5);
    expect(modes.eigenvalues).toEqual(modes.eigenvalues.toSorted());
    expect(columnRange(modes.shapes, 0, 3)).toEqual(
      lowestModes(model.mass, model.stiffness, 3).shapes,
    );
    expectDiagonalised(model, modes);
    expect(columnError(staticResponse(modes, loads), exact([1, 6]))).toBeLessThan(1e-9);
  });

  it('are dropped for repeated, zero and modal loads, but not for small ones', () => {
    const model = chain(size);
    const modal = multiplySparse(model.mass, lowestModes(model.mass, model.stiffness, 2).shapes);
    const loads = beside(forcesAt(size, 1, -1), scale(forcesAt(size, 1), 3.7), modal);
    expect(extend(model, 3, loads).eigenvalues.length).toBe(4);
    expect(extend(model, 3, modal).eigenvalues.length).toBe(3);
    expect(
      extend(model, 3, beside(loads, scale(forcesAt(size, 5), 1e-30))).eigenvalues.length,
    ).toBe(5);
  });

  it('take a load on a massless point', () => {
    const model = chain(size, undefined, (i) => (i % 2) * 625_000);
    const loads = forcesAt(size, 2);
    const modes = extend(model, 2, loads);
    expectDiagonalised(model, modes);
    expect(columnError(staticResponse(modes, loads), exact([2]))).toBeLessThan(1e-9);
  });

  it('balance a load on a free structure by inertia', () => {
    const loads = forcesAt(size, 0);
    const modes = extend(freeChain(size), 2, loads);
    expect(modes.rigidBodyModes).toBe(1);
    expectDiagonalised(freeChain(size), modes);
    // Each spring pushes the masses beyond it, and the centre of mass stays put.
    const bent = range(size).map((i) => -sum(range(i, 1).map((n) => 1 - n / size)) / 1e9);
    const expected = generate(size, 1, (i) => bent[i] - sum(bent) / size);
    expect(columnError(staticResponse(modes, loads), expected)).toBeLessThan(1e-9);
  });

  it('add nothing for a load on a penalty support', () => {
    const model = chain(size, (i) => (i === 0 ? 1e36 : 1e9));
    expect(extend(model, 3, forcesAt(size, 0)).eigenvalues.length).toBe(3);
  });
});

describe('residual vectors', () => {
  it('add nothing to a full model', () => {
    expect(extend(chain(8), 8, forcesAt(8, 3)).eigenvalues.length).toBe(8);
    const halfMassless = chain(8, undefined, (i) => (i % 2) * 625_000);
    expect(extend(halfMassless, 8, forcesAt(8, 2, 3)).eigenvalues.length).toBe(4);
    expect(
      extend(sideBySide(freeChain(1), freeChain(1)), 2, forcesAt(2, 0)).eigenvalues.length,
    ).toBe(2);
  });

  it('fill no more than the space that is left', () => {
    const modes = extend(chain(8), 6, forcesAt(8, 0, 1, 2, 3));
    expect(modes.eigenvalues.length).toBe(8);
    expectDiagonalised(chain(8), modes);
  });

  it.each([2, 6, 8])(
    'match the sum over all modes of a rounded free truss, with %i kept',
    (count) => {
      const model = rounded(freeTruss(3, 1), 5);
      const loads = forcesAt(81, 4, 50);
      const expected = staticResponse(lowestModes(model.mass, model.stiffness, 81), loads);
      expect(
        columnError(staticResponse(extend(model, count, loads), loads), expected),
      ).toBeLessThan(1e-9);
    },
  );
});
