import { describe, expect, it } from 'vitest';
import { column } from '../../src/linalg/matrix';
import { fromTriplets, multiplySparse } from '../../src/linalg/sparse';
import { SparseCholesky } from '../../src/linalg/sparse-cholesky';
import { factorLayout } from '../../src/linalg/sparse-layout';
import { peak, range, sum } from '../../src/linalg/vector';
import { Workspace } from '../../src/linalg/workspace';
import { uniformSource } from '../../src/signals/random';
import { columnError, randomMatrices } from '../support/matrices';

/** The Laplacian of a graph, plus `ground` on its diagonal. */
function laplacian(size, edges, ground) {
  return fromTriplets(size, size, {
    rows: edges.flatMap(([i, j]) => [i, j, i, j]).concat(range(size)),
    columns: edges.flatMap(([i, j]) => [i, j, j, i]).concat(range(size)),
    values: edges.flatMap(() => [1, 1, -1, -1]).concat(range(size).fill(ground)),
  });
}

function randomEdges(size, count) {
  const uniform = uniformSource(size);
  return range(count).map(() => range(2).map(() => Math.floor(size * uniform())));
}

const storedEntries = (a) =>
  sum(factorLayout(a).panels.map(({ width, below }) => width * (width + below.length)));

describe('SparseCholesky', () => {
  it.each([
    [1, 0],
    [30, 20],
    [70, 5000],
    [600, 2400],
  ])('solves %i unknowns with %i random links', (size, count) => {
    const a = laplacian(size, randomEdges(size, count), 0.5);
    const factor = new SparseCholesky(new Workspace(), factorLayout(a));
    expect(factor.factorise(a, 0)).toEqual([]);
    const x = randomMatrices(1)(size, 19);
    expect(columnError(factor.solve(multiplySparse(a, x)), x)).toBeLessThan(1e-12);
  });

  it('holds one unknown of each floating part at zero', () => {
    // prettier-ignore
    const a = laplacian(5, [[0, 1], [1, 2], [3, 4]], 0);
    const factor = new SparseCholesky(new Workspace(), factorLayout(a));
    const held = factor.factorise(a, 1e-14);
    expect(held.map((i) => i < 3).sort()).toEqual([false, true]);
    const balanced = multiplySparse(a, randomMatrices(1)(5, 1));
    const x = factor.solve(balanced);
    expect(peak(held.map((i) => column(x, 0)[i]))).toBe(0);
    expect(columnError(multiplySparse(a, x), balanced)).toBeLessThan(1e-14);
  });
});

describe('factorLayout', () => {
  it('needs under half the band of a scrambled cube', () => {
    const [side, size] = [20, 20 ** 3];
    const edges = range(size).flatMap((n) =>
      [1, side, side ** 2]
        .filter((step) => Math.floor(n / step) % side > 0)
        .map((step) => [n, n - step].map((i) => (i * 2654435761) % size)),
    );
    expect(storedEntries(laplacian(size, edges, 1))).toBeLessThan((size * side ** 2) / 2);
  });

  it('makes no fill around a hub', () => {
    const spokes = range(9999, 1).map((i) => [0, i]);
    expect(storedEntries(laplacian(10_000, spokes, 1))).toBeLessThan(3 * 10_000);
  });

  it('refuses a factor that would not fit in memory', () => {
    const tangle = laplacian(60_000, randomEdges(60_000, 240_000), 1);
    expect(() => factorLayout(tangle)).toThrow(/more than 1 GB/);
  });
});
