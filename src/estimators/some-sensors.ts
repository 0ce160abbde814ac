import { at, column, fromColumns, fromRows, generate, type Matrix, row } from '../linalg/matrix';
import type { Problem } from './method';

/** The same problem with only these of its sensors, from 0. */
export function withSensors(problem: Problem, kept: number[]): Problem {
  const { dynamics, R, y, inBand } = problem;
  const columnsOf = (of: Matrix): Matrix => fromColumns(kept.map((j) => column(of, j)));
  const [C, H] = [dynamics.C, dynamics.H].map((of) => fromRows(kept.map((j) => row(of, j))));
  return {
    ...problem,
    dynamics: { ...dynamics, C, H },
    R: generate(kept.length, kept.length, (i, j) => at(R, kept[i], kept[j])),
    y: columnsOf(y),
    inBand: inBand && { ...inBand, y: columnsOf(inBand.y) },
  };
}
