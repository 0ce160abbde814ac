import fc from 'fast-check';
import { Matrix as Oracle } from 'ml-matrix';
import { expect, test } from 'vitest';
import { cholesky, congruence, multiply, multiplyOver, solveLower } from '../../src/linalg/dense';
import {
  add,
  diagonal,
  fromRows,
  generate,
  identity,
  scale,
  slice,
  toRows,
  transpose,
} from '../../src/linalg/matrix';
import { fromDense, fromTriplets, multiplySparse, toDense } from '../../src/linalg/sparse';
import { part, withWorkspace, Workspace } from '../../src/linalg/workspace';
import { randomMatrices } from '../support/matrices';

const size = fc.integer({ min: 1, max: 23 });
const forAllShapes = (check) =>
  fc.assert(
    fc.property(size, size, size, fc.nat(), (m, n, k, seed) => {
      withWorkspace((ws) => check({ m, n, k, ws, random: randomMatrices(seed) }));
    }),
    { seed: 1 },
  );
const oracleProduct = (a, b) =>
  fromRows(new Oracle(toRows(a)).mmul(new Oracle(toRows(b))).to2DArray());
const expectClose = (actual, expected) =>
  expect(toRows(actual)).toEqual(toRows(expected).map((r) => r.map((x) => expect.closeTo(x, 10))));

test.each([3, 40, 50])(
  'a history of many bands is overwritten by its product of width %i',
  (width) => {
    const random = randomMatrices(1);
    const [history, b] = [random(5000, 40), random(40, width)];
    const expected = multiply(history, b);
    const result = multiplyOver(history, b);
    expect(result.data.buffer === history.data.buffer).toBe(width <= 40);
    expect([result.rows, result.cols]).toEqual([5000, width]);
    expect(result.data.every((value, i) => value === expected.data[i])).toBe(true);
  },
);

test('products of every shape match ml-matrix, in a view and accumulating', () => {
  forAllShapes(({ m, n, k, ws, random }) => {
    const [a, b, frame] = [random(m, k), random(k, n), random(m + 2, n + 3)];
    const product = oracleProduct(a, b);
    expectClose(multiply(a, b), product);
    const out = part(ws.load(frame), 1, 1, m, n);
    ws.multiplyTransposed(out, ws.load(transpose(a)), ws.load(b), -2, true);
    expectClose(ws.read(out), add(slice(frame, 1, 1, m, n), product, -2));
  });
});

test('symmetric products work out one triangle and mirror it', () => {
  forAllShapes(({ m, k, ws, random }) => {
    const a = random(k, m);
    const [square, out] = [oracleProduct(transpose(a), a), ws.load(random(m, m))];
    ws.multiplySymmetric(out, ws.load(transpose(a)), ws.load(a));
    ws.addSymmetric(out, ws.load(a), ws.load(a), 2);
    expectClose(ws.read(out), scale(square, 3));
  });
});

test('a sparse row may hold any number of entries', () => {
  const random = randomMatrices(1);
  const [a, b] = [
    generate(13, 70, (i, j) => (j % 5 === 0 && j < 5 * i ? i + j : 0)),
    random(70, 5),
  ];
  withWorkspace((ws) => {
    const [out, operator] = [ws.load(random(13, 5)), ws.operator(a)];
    ws.apply(out, operator, ws.load(b));
    expect(operator.sparse).toBe(true);
    expectClose(ws.read(out), oracleProduct(a, b));
  });
});

test('sparse products match dense ones', () => {
  forAllShapes(({ m, n, k, ws, random }) => {
    const a = generate(m, k, (i, j) => ((3 * i + j) % 11 === 0 ? i - j + 0.5 : 0));
    const b = random(k, n);
    const out = ws.load(random(m, n));
    ws.apply(out, ws.operator(a), ws.load(b));
    expectClose(ws.read(out), oracleProduct(a, b));
    expectClose(multiplySparse(fromDense(a), b), oracleProduct(a, b));
  });
});

test('transposing and symmetrising', () => {
  forAllShapes(({ m, n, ws, random }) => {
    const [a, square, out] = [random(m, n), random(m, m), ws.allocate(n, m)];
    ws.transpose(out, ws.load(a));
    expect(ws.read(out)).toEqual(transpose(a));
    const block = ws.load(square);
    ws.symmetrise(block);
    expectClose(ws.read(block), scale(add(square, transpose(square)), 0.5));
  });
});

test('Cholesky factors and solves', () => {
  forAllShapes(({ m, n, ws, random }) => {
    const a = add(congruence(random(m, m), identity(m)), identity(m));
    const [l, b] = [cholesky(a), random(m, n)];
    expectClose(oracleProduct(l, transpose(l)), a);
    const solution = ws.load(solveLower(l, b));
    ws.solveLowerTransposed(ws.load(l), solution);
    expectClose(oracleProduct(a, ws.read(solution)), b);
  });
});

test('Cholesky tells definite from indefinite at any scale', () => {
  expect(cholesky(diagonal([1e-24, 1e12]))).not.toBeNull();
  expect(cholesky(diagonal([-1e-24, 1e12]))).toBeNull();
  expect(cholesky(diagonal([1, NaN]))).toBeNull();
});

test('repeated triplets are summed', () => {
  const triplets = { rows: [1, 0, 1], columns: [0, 1, 0], values: [2, 5, 3] };
  expect(toRows(toDense(fromTriplets(2, 2, triplets)))).toEqual([
    [0, 5],
    [5, 0],
  ]);
});

test('blocks survive growth, and reused memory comes back as zeros', () => {
  const ws = new Workspace();
  const kept = ws.load(diagonal([1, 2]));
  ws.scoped(() => ws.load(generate(500, 500, () => 7)));
  expect(ws.read(ws.allocate(600, 600)).data.every((value) => value === 0)).toBe(true);
  expect(ws.read(kept)).toEqual(diagonal([1, 2]));
});

test('a routine repeats every kind of operation exactly, and follows its key', () => {
  forAllShapes(({ m, n, ws, random }) => {
    const lower = ws.load(cholesky(add(congruence(random(m, m), identity(m)), identity(m))));
    const sparse = ws.operator(generate(m, m, (i, j) => Number(i === j && i % 2 === 0) / 3));
    const [start, weights] = [random(m, n), [ws.load(random(m, m)), ws.load(random(m, m))]];
    const after = (repeated) => {
      const [x, next, xt] = [ws.load(start), ws.allocate(m, n), ws.allocate(n, m)];
      const [square, squares] = [ws.allocate(m, m), ws.allocate(1, n)];
      const solve = repeated(() => {
        ws.solveLower(lower, next);
        ws.solveLowerTransposed(lower, next);
      });
      const step = repeated((weight) => {
        ws.transpose(xt, x);
        ws.clear(square);
        ws.add(square, weight, 0.3);
        ws.multiply(square, x, xt, 0.01, true);
        ws.addToDiagonal(square, -0.7);
        ws.symmetrise(square);
        ws.apply(next, sparse, x);
        ws.multiplyTransposed(next, square, x, -0.1, true);
        solve(lower);
        ws.copy(x, next);
        ws.addColumnSquares(squares, x, 1.5);
      });
      for (const key of [0, 0, 0, 1, 0, 1, 1, 1, 1]) step(weights[key]);
      return [ws.read(x), ws.read(squares)];
    };
    expect(after((body) => ws.routine(body))).toEqual(after((body) => body));
  });
});
