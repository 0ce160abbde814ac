import { createRequire } from 'node:module';
import { augmentedKalman } from '../src/estimators/methods/augmented-kalman';
import { toRows, zeros } from '../src/linalg/matrix';
import { parseProblem, type ProblemDocument } from '../src/scenario/problem';
import { fastest } from './timing';

const { KalmanFilter, State } = createRequire(import.meta.url)('kalman-filter');
// Its check of each covariance allows no rounding, and throws on the first, which has rank one.
State.check = (): void => {};

/** The npm package on the augmented system of an `akf` problem. Each row of `joint` is [x; p]. */
export async function timeKalmanFilter(
  document: ProblemDocument,
): Promise<{ seconds: number; joint: number[][] }> {
  const { system, y } = augmentedKalman.formulate(parseProblem(document).problem);
  const [{ A, C }] = system.dynamics;
  const filter = new KalmanFilter({
    dynamic: {
      dimension: A.rows,
      transition: toRows(A),
      covariance: toRows(system.Q),
      init: {
        mean: toRows(zeros(A.rows, 1)),
        covariance: toRows(zeros(A.rows, A.rows)),
        index: -1,
      },
    },
    observation: { dimension: C.rows, stateProjection: toRows(C), covariance: toRows(system.R) },
  });
  const readings = toRows(y);
  let joint: number[][] = [];
  const [seconds] = await fastest([() => (joint = filter.filterAll(readings))]);
  return { seconds, joint };
}
