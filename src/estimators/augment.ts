import { blockDiagonal, type Matrix, stack, zeros } from '../linalg/matrix';
import { type Dynamics, type LinearSystem, sizesOf } from './system';

/** The system on a longer state that starts with x. The new entries start at zero, with no noise. */
export function augmented(system: LinearSystem, dynamics: Dynamics): LinearSystem {
  const { n, d } = sizesOf(system);
  const extra = dynamics.A.rows - n;
  const padded = (covariance: Matrix): Matrix => blockDiagonal(covariance, zeros(extra, extra));
  return {
    dynamics,
    Q: padded(system.Q),
    R: system.R,
    varyingNoise: system.varyingNoise && {
      factors: system.varyingNoise.factors.map((F) => stack(F, zeros(extra, F.cols))),
      scales: system.varyingNoise.scales,
    },
    S: system.S && stack(system.S, zeros(extra, d)),
    x0: system.x0 && Float64Array.of(...system.x0, ...new Float64Array(extra)),
    P0: system.P0 && padded(system.P0),
  };
}

/** Dynamics with no unknown load, on which the engine is the ordinary Kalman smoother. */
export function unforced(A: Matrix, C: Matrix): Dynamics {
  return { A, C, G: zeros(A.rows, 0), H: zeros(C.rows, 0) };
}
