import { multiply, positiveInverse } from '../../linalg/dense';
import { at, fromColumns, generate, type Matrix } from '../../linalg/matrix';
import { dot, peak } from '../../linalg/vector';
import { type Box, type Cost, freeAxes, type Minimum, movedBy } from './bfgs';

/** A cost near a point. For residuals e with Jacobian J, these are Jᵀe and JᵀJ. */
export interface Quadratic {
  gradient: number[];
  curvature: Matrix;
}

const LONGEST_MOVE = 0.7;
const NEGLIGIBLE_GAIN = 0.05;
const MOST_ITERATIONS = 40;
const MOST_RETREATS = 7;

/** The step to the quadratic's minimum, shortened by `damping`, along the axes that are free. */
export function stepOf(
  { gradient, curvature }: Quadratic,
  free: boolean[],
  damping: number,
): number[] {
  const damped = generate(free.length, free.length, (i, j) => {
    if (i === j) return at(curvature, i, i) * (1 + damping);
    return free[i] && free[j] ? at(curvature, i, j) : 0;
  });
  const inverse = positiveInverse(damped);
  if (!inverse) return free.map(() => 0);
  const downhill = fromColumns([gradient.map((slope, i) => (free[i] ? -slope : 0))]);
  return Array.from(multiply(inverse, downhill).data);
}

/** Levenberg and Marquardt's descent, within a box. */
export function gaussNewton(
  cost: Cost,
  expand: (point: number[]) => Quadratic,
  box: Box,
  start: Minimum,
  iterations: number = MOST_ITERATIONS,
): Minimum {
  let current = start;
  let damping = 1e-3;
  for (let iteration = 0; iteration < iterations && current.cost < Infinity; iteration++) {
    const from = current;
    const quadratic = expand(from.point);
    const free = freeAxes(box, from.point, quadratic.gradient);
    if (-dot(stepOf(quadratic, free, 1e-9), quadratic.gradient) / 2 < NEGLIGIBLE_GAIN) break;
    for (let tries = 0; tries < MOST_RETREATS && current === from; tries++) {
      const step = stepOf(quadratic, free, damping);
      const next = movedBy(cost, box, from, step, Math.min(1, LONGEST_MOVE / peak(step)));
      if (next.cost < from.cost) current = next;
      damping *= current === from ? 8 : 0.1;
    }
    if (from.cost - current.cost < NEGLIGIBLE_GAIN) break;
  }
  return current;
}
