import { toRows } from '../src/linalg/matrix';
import type { ProblemDocument } from '../src/scenario/problem';
import type { Estimator } from '../src/scenario/schema';
import { prepareStudy } from '../src/studies/study';
import { withParameters } from '../src/studies/tuning/parameters';
import { presetInput } from './scenarios';

export interface BenchProblem {
  name: string;
  /** The rows on which the reference is timed. Its cost per row is constant. */
  referenceRows: number;
  /** The preset and estimator of the same size, for where the reference cannot write the problem. */
  standIn: [preset: string, estimator: Estimator];
}

const us = (processNoise: number, window: number = 20, tolerance?: number): Estimator => ({
  method: 'us',
  window,
  processNoise,
  tolerance,
});

// prettier-ignore
export const PROBLEMS: BenchProblem[] = [
  { name: 'frame-us', referenceRows: 800, standIn: ['case-1.1-noisy', us(0, 25)] },
  { name: 'quake-us', referenceRows: 1500, standIn: ['case-2.3', us(1e-3)] },
  { name: 'tower-us', referenceRows: 80, standIn: ['case-3.2', us(1e-8)] },
  { name: 'quake-us-pinv', referenceRows: 1500, standIn: ['case-2.2', us(1, 20, 10 ** -4.5)] },
  { name: 'tower-us-pinv', referenceRows: 80, standIn: ['case-3.2', us(1e-8, 20, 1e-12)] },
  { name: 'frame-akf', referenceRows: Infinity, standIn: ['case-1.2-noisy', { method: 'akf', processNoise: 0, inputNoise: 1e6 }] },
];

export async function standInFor({ standIn }: BenchProblem): Promise<ProblemDocument> {
  const [preset, estimator] = standIn;
  const { problem } = await prepareStudy(presetInput(preset, estimator));
  const { dynamics, Q, R, Qp, y, tolerance } = withParameters(problem, estimator);
  const matrices = Object.entries({ ...dynamics, Q, R, y, ...(Qp && { Qp }) });
  return {
    method: estimator.method,
    window: estimator.window,
    tolerance,
    ...Object.fromEntries(matrices.map(([name, matrix]) => [name, toRows(matrix)])),
  } as ProblemDocument;
}
