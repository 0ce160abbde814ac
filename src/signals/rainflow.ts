// Rainflow counting, as in section 5.4.4 of ASTM E1049.
import { sum } from '../linalg/vector';

export interface Cycle {
  range: number;
  /** 1, or ½ for a half cycle. */
  count: number;
}

/** The first and last values, and each at which the history turns. A plateau counts once. */
export function reversals(history: ArrayLike<number>): number[] {
  const turns: number[] = [];
  for (let k = 0; k < history.length; k++) {
    const [value, last, before] = [history[k], turns.at(-1), turns.at(-2)];
    if (value === last || Number.isNaN(value)) continue;
    if (last !== undefined && before !== undefined && value > last === last > before) turns.pop();
    turns.push(value);
  }
  return turns;
}

export function rainflow(history: ArrayLike<number>): Cycle[] {
  const cycles: Cycle[] = [];
  const open: number[] = [];
  const rangeBefore = (i: number): number => Math.abs(open[i] - open[i - 1]);
  for (const turn of reversals(history)) {
    open.push(turn);
    while (open.length > 2 && rangeBefore(open.length - 1) >= rangeBefore(open.length - 2)) {
      // A range that holds the starting point is half a cycle, and the start moves on.
      const holdsStart = open.length === 3;
      cycles.push({ range: rangeBefore(open.length - 2), count: holdsStart ? 0.5 : 1 });
      open.splice(open.length - 3, holdsStart ? 1 : 2);
    }
  }
  for (let i = 1; i < open.length; i++) cycles.push({ range: rangeBefore(i), count: 0.5 });
  return cycles;
}

const largestRange = (cycles: Cycle[]): number =>
  cycles.reduce((most, { range }) => Math.max(most, range), 0);

/** (Σ n Rᵐ / T)^(1/m): the range that, once a second, would do the same damage. */
export function equivalentRange(cycles: Cycle[], slope: number, seconds: number): number {
  // Scaled, because Rᵐ can overflow.
  const largest = largestRange(cycles);
  const damage = sum(cycles.map(({ range, count }) => count * (range / largest) ** slope));
  return largest * (damage / seconds) ** (1 / slope);
}

export interface RangeHistogram {
  /** Bin i holds the ranges above i and up to i + 1 widths. */
  width: number;
  counts: number[];
}

/** The bins reach to `top`, or else to the largest range. */
export function rangeHistogram(cycles: Cycle[], bins: number, top: number = 0): RangeHistogram {
  const width = Math.max(top, largestRange(cycles)) / bins;
  const counts = Array<number>(bins).fill(0);
  for (const { range, count } of cycles)
    counts[Math.min(bins, Math.ceil(range / width)) - 1] += count;
  return { width, counts };
}
