import { CholeskyDecomposition, EigenvalueDecomposition, inverse, Matrix } from 'ml-matrix';
import { expect } from 'vitest';
import { multiply } from '../../src/linalg/dense';
import { at, toRows, transpose } from '../../src/linalg/matrix';
import { fromTriplets, multiplySparse, toDense } from '../../src/linalg/sparse';
import { forEachEntry } from '../../src/linalg/sparse-entries';
import { range } from '../../src/linalg/vector';
import { uniformSource } from '../../src/signals/random';

/** A matrix from [row, column, value] entries. */
export function assemble(size, entries) {
  const [rows, columns, values] = range(3).map((k) => entries.map((entry) => entry[k]));
  return fromTriplets(size, size, { rows, columns, values });
}

export function entriesOf(matrix) {
  const entries = [];
  forEachEntry(matrix, (...entry) => entries.push(entry));
  return entries;
}

export const element = (dofs, rows) =>
  dofs
    .flatMap((i, a) => dofs.map((j, b) => [i, j, rows[a][b]]))
    .filter(([i, j]) => i >= 0 && j >= 0);

/** A spring between two degrees of freedom, of which −1 is the ground. */
export const spring = (i, j, k) =>
  element(
    [i, j],
    [
      [k, -k],
      [-k, k],
    ],
  );

export const plus = (matrix, entries) => assemble(matrix.rows, [...entriesOf(matrix), ...entries]);

/** Masses in a row. Spring i joins mass i to the one before it, or to the ground. */
export function chain(size, stiffnessOf = () => 1e9, massOf = () => 625_000) {
  return {
    mass: assemble(
      size,
      range(size).map((i) => [i, i, massOf(i)]),
    ),
    stiffness: assemble(
      size,
      range(size).flatMap((i) => spring(i - 1, i, stiffnessOf(i))),
    ),
  };
}

export const chainSquare = (size, j) =>
  6400 * Math.sin(((2 * j + 1) * Math.PI) / (4 * size + 2)) ** 2;
export const freeChain = (size) => chain(size, (i) => (i === 0 ? 0 : 1e9));
export const freeChainSquare = (size, j) => 6400 * Math.sin((j * Math.PI) / (2 * size)) ** 2;

/** A beam of unit length, rigidity and mass, with a deflection and a rotation at each node. */
export function beam(count, { clamped = false, lengthOf = () => 1 / count } = {}) {
  const [mass, stiffness] = [[], []];
  for (let e = 0; e < count; e++) {
    const h = lengthOf(e);
    const dofs = range(4, 2 * e - (clamped ? 2 : 0));
    const scaled = (factor, rows) =>
      element(
        dofs,
        rows.map((row, a) => row.map((v, b) => factor * v * h ** ((a % 2) + (b % 2)))),
      );
    // prettier-ignore
    stiffness.push(...scaled(h ** -3, [[12, 6, -12, 6], [6, 4, -6, 2], [-12, -6, 12, -6], [6, 2, -6, 4]]));
    // prettier-ignore
    mass.push(...scaled(h / 420, [[156, 22, 54, -13], [22, 4, 13, -3], [54, 13, 156, -22], [-13, -3, -22, 4]]));
  }
  const size = 2 * count + (clamped ? 0 : 2);
  return { mass: assemble(size, mass), stiffness: assemble(size, stiffness) };
}

/** A free cube of pin-jointed bars with uneven nodes, braced on every face. */
export function freeTruss(side, seed) {
  const uniform = uniformSource(seed);
  const grid = range(side ** 3).map((n) => range(3).map((k) => Math.floor(n / side ** k) % side));
  const points = grid.map((cell) => cell.map((x) => x + 0.3 * uniform()));
  const entries = grid.flatMap((a, i) =>
    grid.slice(0, i).flatMap((b, j) => {
      if (Math.hypot(...a.map((x, k) => x - b[k])) > 1.5) return [];
      const along = points[i].map((x, k) => x - points[j][k]);
      const strain = [...along, ...along.map((x) => -x)];
      const rows = strain.map((p) => strain.map((q) => 2e8 * (p * q)));
      return element([...range(3, 3 * i), ...range(3, 3 * j)], rows);
    }),
  );
  const size = 3 * grid.length;
  return { mass: chain(size).mass, stiffness: assemble(size, entries) };
}

const mapBoth = (model, change) => ({
  mass: change(model.mass),
  stiffness: change(model.stiffness),
});

export const mapEntries = (model, change) =>
  mapBoth(model, (a) =>
    assemble(
      a.rows,
      entriesOf(a).map((entry) => change(...entry)),
    ),
  );

export const rounded = (model, digits) =>
  mapEntries(model, (i, j, value) => [i, j, Number(value.toPrecision(digits))]);

export function shuffled(model) {
  const uniform = uniformSource(1);
  const keys = range(model.mass.rows).map(uniform);
  const place = range(keys.length).sort((i, j) => keys[i] - keys[j]);
  return mapEntries(model, (i, j, value) => [place[i], place[j], value]);
}

/** The same model in coordinates that are turned in pairs, which hides zeros from the diagonal. */
export function turned(model) {
  const parts = (i) =>
    i % 2 === 0
      ? [
          [i, Math.cos(1)],
          [i + 1, Math.sin(1)],
        ]
      : [
          [i - 1, -Math.sin(1)],
          [i, Math.cos(1)],
        ];
  const turn = ([i, j, value]) =>
    parts(i).flatMap(([p, a]) => parts(j).map(([q, b]) => [p, q, a * b * value]));
  return mapBoth(model, (a) => assemble(a.rows, entriesOf(a).flatMap(turn)));
}

export function sideBySide(...models) {
  const join = (name) => {
    let size = 0;
    const entries = models.flatMap((model) => {
      const first = size;
      size += model[name].rows;
      return entriesOf(model[name]).map(([i, j, value]) => [first + i, first + j, value]);
    });
    return assemble(size, entries);
  };
  return { mass: join('mass'), stiffness: join('stiffness') };
}

export function oracleSquares({ mass, stiffness }) {
  const [m, k] = [mass, stiffness].map((a) => new Matrix(toRows(toDense(a))));
  const root = inverse(new CholeskyDecomposition(m).lowerTriangularMatrix);
  const standard = root.mmul(k).mmul(root.transpose());
  return new EigenvalueDecomposition(standard, { assumeSymmetric: true }).realEigenvalues;
}

/** Relative agreement, which for an expected 0 means exactly 0. */
export function expectClose(actual, expected, tolerance) {
  expect(actual.length).toBe(expected.length);
  expected.forEach((value, j) => {
    expect(Math.abs(actual[j] - value), `entry ${j}`).toBeLessThanOrEqual(
      tolerance * Math.abs(value),
    );
  });
}

/** Φᵀ M Φ = I and Φᵀ K Φ = Ω². */
export function expectDiagonalised({ mass, stiffness }, { eigenvalues, shapes }, tolerance = 1e-9) {
  const [m, k] = [mass, stiffness].map((a) =>
    multiply(transpose(shapes), multiplySparse(a, shapes)),
  );
  const sizes = eigenvalues.map((square) => square || eigenvalues.find((other) => other > 0));
  let worst = 0;
  for (const i of range(eigenvalues.length)) {
    for (const j of range(eigenvalues.length)) {
      const stiffnessError =
        (at(k, i, j) - (i === j ? eigenvalues[i] : 0)) / Math.max(sizes[i], sizes[j]);
      worst = Math.max(worst, Math.abs(at(m, i, j) - (i === j ? 1 : 0)), Math.abs(stiffnessError));
    }
  }
  expect(worst).toBeLessThan(tolerance);
}
