// A record that ends in another state than it began in is not periodic. Its lines then hold the free
// vibration of that difference, which would pass for an error of the model if it were left in.
import type { InBand, Problem } from '../../../estimators/method';
import { multiply } from '../../../linalg/dense';
import {
  beside,
  fromColumns,
  type Matrix,
  rowRange,
  scale,
  subtract,
  transpose,
  zeros,
} from '../../../linalg/matrix';
import { respond } from '../../../linalg/response';
import { loadGains } from './line-model';

type Ends = NonNullable<InBand['ends']>;

/** From a history of [x; p]. The first of the rows only gives the state that the rest start from. */
export function endsIn(
  { dynamics: { A, G }, laggedG = scale(G, 0) }: Problem,
  history: Matrix,
  [first, end]: number[],
): Ends {
  const jump = subtract(rowRange(history, first, 1), rowRange(history, end - 1, 1));
  return {
    rows: [first + 1, end],
    kick: Array.from(multiply(beside(A, laggedG), transpose(jump)).data),
  };
}

/** The ends of what is left once the response to a known load is taken off. */
export function endsLessKnown(problem: Problem, { rows, kick }: Ends, knownInput: Matrix): Ends {
  const { dynamics, laggedG = scale(dynamics.G, 0) } = problem;
  const known = endsIn(problem, respond({ ...dynamics, laggedG }, knownInput), [
    rows[0] - 1,
    rows[1],
  ]);
  return { rows, kick: kick.map((value, i) => value - known.kick[i]) };
}

/** That free vibration, with two rows for each line and a column for each sensor. */
export function ringingOf(problem: Problem, { rows, kick }: Ends, angles: Float64Array): Matrix {
  const dynamics = { ...problem.dynamics, G: fromColumns([kick]), H: zeros(problem.y.cols, 1) };
  return scale(
    loadGains({ ...problem, dynamics }, 'same-step', angles),
    (rows[1] - rows[0]) ** -0.5,
  );
}
