import { multiply } from './dense';
import { add, identity, type Matrix, row, scale } from './matrix';
import { sum } from './vector';

/** At a norm of 1/2, the series' remainder after this many terms is below rounding. */
const TERMS = 16;

/** exp(a), by scaling and squaring. Balance a first if its entries differ by many decades. */
export function exponential(a: Matrix): Matrix {
  let size = 0;
  for (let i = 0; i < a.rows; i++) size = Math.max(size, sum(row(a, i).map(Math.abs)));
  if (!Number.isFinite(size)) return scale(a, NaN);
  const squarings = Math.max(0, Math.ceil(Math.log2(size)) + 1);
  const small = scale(a, 2 ** -squarings);
  const one = identity(a.rows);

  // Carrying F = exp − I keeps the digits of slow modes when stiff ones force many squarings.
  let series = one;
  for (let term = TERMS; term > 1; term--) series = add(one, multiply(small, series), 1 / term);
  let excess = multiply(small, series);
  for (let i = 0; i < squarings; i++) excess = add(multiply(excess, excess), excess, 2);
  return add(one, excess);
}
