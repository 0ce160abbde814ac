import { expect, test } from 'vitest';
import { Refusal } from '../../src/errors';
import { METHOD_IDS, METHODS } from '../../src/estimators/methods';
import { solve } from '../../src/estimators/solve';
import { multiply } from '../../src/linalg/dense';
import { diagonal, identity, toRows } from '../../src/linalg/matrix';
import { range } from '../../src/linalg/vector';
import { parseProblem } from '../../src/scenario/problem';
import { columnError } from '../support/matrices';
import { expectBatch, randomProblem } from './random-systems';

const ROWS = 8;
const constant = randomProblem({ seed: 1, n: 3, m: 2, spare: 2, rows: ROWS });
const run = (id, problem, window) =>
  solve(METHODS[id], problem, { windows: [window], uncertainty: 'full' });

/** Only G and H vary: at row k, each load is weighed by its entry of `weightsAt(k)`. */
function withMovingLoads(weightsAt) {
  const { A, G, C, H } = constant.dynamics;
  const listed = (a) => range(ROWS).map((k) => multiply(a, diagonal(weightsAt(k))));
  return { ...constant, dynamics: { A, G: listed(G), C, H: listed(H) } };
}
const moving = withMovingLoads((k) => [1 + k, 1 / (1 + k)]);

test.each([
  ['us', 2],
  ['uf', 0],
])('%s follows input matrices that vary beside a single A and C', (id, window) => {
  expectBatch(moving, window, run(id, moving, window));
});

test.each(METHOD_IDS.filter((id) => id !== 'us' && id !== 'uf'))('%s refuses them', (id) => {
  const attempt = () => run(id, { ...moving, Qp: identity(2) }, 0);
  expect(attempt).toThrow(Refusal);
  expect(attempt).toThrow(/needs constant matrices/);

  const { A, G, C, H } = moving.dynamics;
  const { Q, R, y } = moving;
  const single = Object.entries({ A, C, Q, R, y }).map(([name, a]) => [name, toRows(a)]);
  expect(() =>
    parseProblem({ ...Object.fromEntries(single), G: G.map(toRows), H: H.map(toRows), method: id }),
  ).toThrow(`G: only us and uf take a matrix per row of y. Give ${id} a single one.`);
});

test.each([0, 5])('uf names row %d where a load is absent, and a tolerance cures it', (absent) => {
  const problem = withMovingLoads((k) => [1, Number(k !== absent)]);
  expect(() => run('uf', problem, 0)).toThrow(`At sample ${absent + 1}, CG + H has rank 1`);
  expect(run('uf', { ...problem, tolerance: 1e-9 }, 0).truncated).toBe(true);
});

test('truncation is free of the units of a load that arrives late', () => {
  const [plain, converted] = [1, 1e-6].map((unit) => {
    const problem = withMovingLoads((k) => [1, k < 2 ? 0 : unit]);
    const [mean] = run('us', { ...problem, truncation: 1e-4 }, 2).means;
    return multiply(mean, diagonal([1, 1, 1, 1, unit]));
  });
  expect(columnError(converted, plain)).toBeLessThan(1e-9);
});
