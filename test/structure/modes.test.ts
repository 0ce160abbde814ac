import { describe, expect, it } from 'vitest';
import { at, generate } from '../../src/linalg/matrix';
import { range } from '../../src/linalg/vector';
import { lowestModes } from '../../src/structure/modes';
import { columnError } from '../support/matrices';
import {
  assemble,
  beam,
  chain,
  chainSquare,
  expectClose,
  expectDiagonalised,
  freeChain,
  freeChainSquare,
  freeTruss,
  mapEntries,
  oracleSquares,
  rounded,
  shuffled,
  sideBySide,
  spring,
  turned,
} from './modes-models';

const solve = ({ mass, stiffness }, count) => lowestModes(mass, stiffness, count);

function expectSquares(model, count, expected, tolerance = 1e-10) {
  const modes = solve(model, count);
  expectClose(modes.eigenvalues, expected, tolerance);
  expect(modes.rigidBodyModes).toBe(expected.filter((square) => square === 0).length);
  expectDiagonalised(model, modes, Math.max(tolerance, 1e-9));
  return modes;
}

// The small size is solved whole, and the large one by iteration.
describe.each([8, 400])('a chain of %i masses', (size) => {
  const count = Math.min(size, 12);
  const exact = range(count).map((j) => chainSquare(size, j));
  const exactFree = range(count).map((j) => freeChainSquare(size, j));

  it('has the closed-form frequencies and shapes', () => {
    const { shapes } = expectSquares(chain(size), count, exact, size ** 2 * 1e-16 + 1e-14);
    const expected = generate(size, count, (i, j) => {
      const wave = Math.sin(((i + 1) * (2 * j + 1) * Math.PI) / (2 * size + 1));
      return (wave * Math.sign(at(shapes, 0, j)) * 2) / Math.sqrt(625_000 * (2 * size + 1));
    });
    expect(columnError(shapes, expected)).toBeLessThan(1e-9);
    expect(at(shapes, size - 1, 0)).toBeGreaterThan(0);
  });

  it('gives the same bits every time', () => {
    expect(solve(freeChain(size), count)).toEqual(solve(freeChain(size), count));
  });

  it('does not depend on the numbering', () => {
    expectSquares(shuffled(chain(size)), count, exact);
  });

  it.each([1e-18, 1e18])(
    'has the same modes and signs in mixed units, at %d times the speed',
    (speed) => {
      const unit = (i) => 3.7 ** ((7 * i) % 31) * 1e-9;
      const model = mapEntries(chain(size), (i, j, value) => [i, j, value * (unit(i) * unit(j))]);
      model.stiffness.values.forEach((value, n, values) => (values[n] = value * speed ** 2));
      const { shapes } = expectSquares(
        model,
        count,
        exact.map((square) => square * speed ** 2),
      );
      const restored = generate(size, count, (i, j) => at(shapes, i, j) * unit(i));
      expect(columnError(restored, solve(chain(size), count).shapes)).toBeLessThan(1e-8);
    },
  );

  it('condenses massless points, also where no diagonal entry shows them', () => {
    const model = chain(
      2 * size,
      () => 2e9,
      (i) => (i % 2) * 625_000,
    );
    const asked = size === count ? 2 * size : count;
    const { shapes } = expectSquares(model, asked, exact);
    expect(at(shapes, 0, 0) / at(shapes, 1, 0)).toBeCloseTo(0.5, 10);
    expectSquares(turned(model), asked, exact);
  });

  it('stops at the last finite mode', () => {
    const model = chain(
      3 * size,
      () => size * 1e9,
      (i) => ((i + 1) % size === 0 ? 625_000 : 0),
    );
    const three = range(3).map((j) => chainSquare(3, j));
    for (const form of [model, turned(model)]) expectSquares(form, count, three, 1e-9);
    const coarse = { ...turned(model), mass: rounded(turned(model), 6).mass };
    expectSquares(coarse, count, three, 1e-5);
  });

  it('has one rigid-body mode when free', () => {
    expectSquares(freeChain(size), count, exactFree);
    expect(solve(freeChain(size), 1)).toMatchObject({
      eigenvalues: Float64Array.of(0),
      rigidBodyModes: 1,
    });
  });

  it.each([1e3, 1])('is not free on a spring of %d N/m', (k) => {
    const modes = solve(
      chain(size, (i) => (i === 0 ? k : 1e9)),
      3,
    );
    expect(modes.rigidBodyModes).toBe(0);
    expectClose([modes.eigenvalues[0]], [k / (625_000 * size)], 1e-3);
  });

  it('takes a penalty stiffness as a support', () => {
    const model = chain(size + 1, (i) => (i === 0 ? 1e36 : 1e9));
    expectSquares(model, size === count ? size + 1 : count, exact);
    const mostlyFixed = sideBySide(freeChain(size), {
      mass: chain(2 * size).mass,
      stiffness: assemble(
        2 * size,
        range(2 * size).map((i) => [i, i, 1e36]),
      ),
    });
    expectSquares(mostlyFixed, count, exactFree);
  });

  it('passes over empty rows and massless mechanisms', () => {
    const empty = { mass: assemble(2, []), stiffness: assemble(2, []) };
    const loose = { mass: assemble(4, []), stiffness: freeChain(4).stiffness };
    const { shapes } = expectSquares(sideBySide(empty, chain(size), loose), count, exact);
    expect(Math.abs(at(shapes, 0, 0))).toBe(0);
    expectSquares(turned(sideBySide(empty, freeChain(size), loose)), count, exactFree);
  });

  it('counts a loose mass and each free part as rigid', () => {
    const model = sideBySide(freeChain(size), freeChain(1), freeChain(size));
    expectSquares(shuffled(model), 5, [0, 0, 0, exactFree[1], exactFree[1]]);
  });

  it('keeps its digits beside a part that is 1e14 times softer', () => {
    expectSquares(
      sideBySide(
        chain(size),
        chain(
          1,
          () => 1e-7,
          () => 1e6,
        ),
      ),
      count,
      [1e-13, ...exact.slice(0, -1)],
    );
  });
});

describe('repeated modes', () => {
  it.each([
    [2, 200, 21],
    [5, 100, 23],
    [30, 20, 70],
    [500, 1, 40],
  ])('finds every copy from %i equal chains of %i', (copies, size, count) => {
    const model = shuffled(sideBySide(...range(copies).map(() => chain(size))));
    expectSquares(
      model,
      count,
      range(count).map((j) => chainSquare(size, Math.floor(j / copies))),
    );
  });

  it('finds the sixfold modes of a cubic lattice', () => {
    const side = 9;
    const links = range(side ** 3).flatMap((n) =>
      [1, side, side ** 2].flatMap((step) =>
        spring(Math.floor(n / step) % side ? n - step : -1, n, 1e9),
      ),
    );
    const line = range(side).map((j) => chainSquare(side, j));
    const exact = line
      .flatMap((a) => line.flatMap((b) => line.map((c) => a + b + c)))
      .sort((a, b) => a - b);
    expectSquares(
      { mass: chain(side ** 3).mass, stiffness: assemble(side ** 3, links) },
      40,
      exact.slice(0, 40),
    );
  });

  it('parts modes that differ in the ninth digit', () => {
    const model = sideBySide(...range(12).map((n) => chain(40, () => 1e9 * (1 + n * 1e-9))));
    expectSquares(
      model,
      10,
      range(10).map((n) => chainSquare(40, 0) * (1 + n * 1e-9)),
      1e-10,
    );
  });

  it('finds the rigid-body modes of many free parts', () => {
    const model = sideBySide(...range(25).map(() => freeChain(20)));
    expectSquares(
      model,
      27,
      range(27).map((j) => freeChainSquare(20, Math.floor(j / 25))),
    );
  });
});

describe('a loose mass', () => {
  it('is rigid wherever it is numbered among uneven free parts', () => {
    for (const size of range(30, 2)) {
      const uneven = chain(
        size,
        (i) => 1e7 * Math.sqrt(i),
        (i) => Math.sqrt(i + size),
      );
      expect(solve(shuffled(sideBySide(uneven, freeChain(1))), 4).rigidBodyModes).toBe(2);
    }
  });
});

describe('beams and trusses', () => {
  it('finds all modes of a cantilever, over nine decades', () => {
    const model = beam(50, { clamped: true });
    const modes = solve(model, 100);
    expectClose(modes.eigenvalues.slice(0, 2), [1.875104069 ** 4, 4.694091133 ** 4], 1e-6);
    expectClose(modes.eigenvalues.slice(10), oracleSquares(model).slice(10), 1e-10);
    expectDiagonalised(model, modes, 1e-8);
  });

  it('tells a finely meshed cantilever from a free beam', () => {
    expectSquares(beam(500, { clamped: true }), 2, [1.875104069 ** 4, 4.694091133 ** 4], 1e-4);
    expectSquares(beam(500), 4, [0, 0, 4.730040745 ** 4, 7.853204624 ** 4], 1e-5);
  });

  it('does not take a base-isolated frame with short numbers for a free one', () => {
    const model = chain(10, (i) => (i === 0 ? 4e6 : 1.234e9));
    expectSquares(model, 10, oracleSquares(model));
  });

  it.each([3, 4])('finds six rigid-body modes in a rounded truss of side %i', (side) => {
    for (const seed of range(2)) {
      const model = freeTruss(side, seed);
      const expected = oracleSquares(model).slice(0, 9).fill(0, 0, 6);
      expectSquares(model, 9, expected);
      for (const digits of [4, 5, 6, 8, 12]) {
        expectSquares(rounded(model, digits), 9, expected, 10 ** (3 - digits));
      }
      expectSquares(
        mapEntries(model, (i, j, value) => [i, j, Math.fround(value)]),
        9,
        expected,
        1e-4,
      );
    }
  });

  it.each([6, 7, 9, 13])('tells free beams from clamped ones at %i digits', (digits) => {
    for (const count of range(12, 3)) {
      expect(solve(rounded(beam(count), digits), 4).rigidBodyModes, `${count} elements`).toBe(2);
      expect(solve(rounded(beam(count, { clamped: true }), digits), 4).rigidBodyModes).toBe(0);
    }
  });
});
