import { dot, leastBy, peak } from '../../linalg/vector';

/** A cost is Infinity where it cannot be worked out. */
export type Cost = (point: number[]) => number;

export interface Minimum {
  point: number[];
  cost: number;
}

/** The range of each axis. */
export type Box = readonly { low: number; high: number }[];

// Points are in decades, and costs in units of log-likelihood.
const DIFFERENCE_STEP = 1e-4;
const LONGEST_MOVE = 1.5;
const NEGLIGIBLE_GAIN = 0.02;
const MOST_ITERATIONS = 60;

export const clampTo = (box: Box, point: number[]): number[] =>
  point.map((value, i) => Math.min(box[i].high, Math.max(box[i].low, value)));

export const best = <Found extends { cost: number }>(candidates: Found[]): Found =>
  leastBy(candidates, ({ cost }) => cost);

/** An axis that presses on its bound stays there. */
export const freeAxes = (box: Box, point: number[], gradient: number[]): boolean[] =>
  point.map((value, i) => (gradient[i] > 0 ? value > box[i].low : value < box[i].high));

/** The point `length` times `direction` away, held within the box. */
export function movedBy(
  cost: Cost,
  box: Box,
  from: Minimum,
  direction: number[],
  length: number,
): Minimum {
  const moved = from.point.map((value, i) => value + length * direction[i]);
  const point = clampTo(box, moved);
  return { point, cost: cost(point) };
}

function gradientAt(cost: Cost, { point, cost: here }: Minimum): number[] {
  return point.map((value, i) => {
    const slope = (cost(point.with(i, value + DIFFERENCE_STEP)) - here) / DIFFERENCE_STEP;
    return Number.isFinite(slope) ? slope : 0;
  });
}

/** The inverse of the curvature along each axis, as a first guess at the inverse Hessian. */
function firstInverse(cost: Cost, { point, cost: here }: Minimum, gradient: number[]): number[][] {
  const reach = 0.2;
  return point.map((value, i) => {
    const curvature =
      (2 * (cost(point.with(i, value + reach)) - here - gradient[i] * reach)) / reach ** 2;
    const bounded = Math.max(
      Number.isFinite(curvature) ? curvature : 0,
      Math.abs(gradient[i]) / LONGEST_MOVE,
      NEGLIGIBLE_GAIN,
    );
    return point.map((_, j) => (i === j ? 1 / bounded : 0));
  });
}

function bfgsUpdate(inverse: number[][], move: number[], change: number[]): number[][] {
  const along = dot(move, change);
  if (!(along > 0)) return inverse;
  const mapped = inverse.map((row) => dot(row, change));
  const weight = (1 + dot(change, mapped) / along) / along;
  return inverse.map((row, i) =>
    row.map(
      (value, j) =>
        value + weight * move[i] * move[j] - (mapped[i] * move[j] + move[i] * mapped[j]) / along,
    ),
  );
}

/** Shortens the step until the cost falls. */
function lineSearch(cost: Cost, box: Box, from: Minimum, direction: number[]): Minimum {
  let length = Math.min(1, LONGEST_MOVE / peak(direction));
  for (let tries = 0; tries < 6; length /= 3, tries++) {
    const next = movedBy(cost, box, from, direction, length);
    if (next.cost < from.cost) return next;
  }
  return from;
}

/** BFGS within a box, with gradients by differences. */
export function minimise(cost: Cost, box: Box, start: Minimum): Minimum {
  let current = start;
  let gradient = gradientAt(cost, current);
  let inverse = firstInverse(cost, current, gradient);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const free = freeAxes(box, current.point, gradient);
    const slopes = gradient.map((slope, i) => (free[i] ? slope : 0));
    const direction = inverse.map((row, i) => (free[i] ? -dot(row, slopes) : 0));
    if (-dot(direction, slopes) < NEGLIGIBLE_GAIN) break;
    const next = lineSearch(cost, box, current, direction);
    if (next === current) break;
    const nextGradient = gradientAt(cost, next);
    const move = next.point.map((value, i) => value - current.point[i]);
    inverse = bfgsUpdate(
      inverse,
      move,
      nextGradient.map((slope, i) => (free[i] ? slope - gradient[i] : 0)),
    );
    [current, gradient] = [next, nextGradient];
  }
  return current;
}
