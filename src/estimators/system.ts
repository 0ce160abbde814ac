import type { Matrix } from '../linalg/matrix';

/** x[k] = A x[k−1] + G p[k] + w[k−1] and y[k] = C x[k] + H p[k] + v[k]  (eqs. 1 and 2). */
export interface Dynamics {
  A: Matrix;
  G: Matrix;
  C: Matrix;
  H: Matrix;
}

/** Process noise that varies in time: w[k−1], which enters row k, has covariance Q + Σⱼ sⱼ[k] Fⱼ Fⱼᵀ. */
export interface VaryingNoise {
  /** Each Fⱼ is n × its rank. */
  factors: Matrix[];
  /** sⱼ[k] ≥ 0, with a row for each row of y and a column for each factor. */
  scales: Matrix;
}

/** What both engines take: n states, m unknown loads (possibly none) and d sensors. */
export interface LinearSystem {
  /** One entry for the whole record, or one per row of y. */
  dynamics: Dynamics[];
  /** Covariances of w and of v. */
  Q: Matrix;
  R: Matrix;
  /** Added to Q. Only the recursive engine takes it. */
  varyingNoise?: VaryingNoise;
  /** E[w[k−1] v[k]ᵀ], n × d. Zero when left out. */
  S?: Matrix;
  /** The state before the first row, and its covariance. Zero when left out. */
  x0?: Float64Array;
  P0?: Matrix;
}

/** The covariance of the error in [x; p] at one row. */
export interface CovarianceSample {
  row: number;
  covariance: Matrix;
}

/** What a run is to find beside the loads' variances. */
export interface Probe {
  /** Each row reads from [x; p] a quantity whose variance is wanted at every row. */
  readout: Matrix;
  /** Where whole covariances are wanted, in place of the usual grid. Ascending. */
  rows: number[];
}

/** How sure an estimate of [x; p] is. */
export interface Uncertainty {
  /** The variance of each load, at every row. */
  inputVariance: Matrix;
  /** On a coarser grid, in order, from the first row to the last. */
  samples: CovarianceSample[];
  /** The variance of each quantity of a probe, at every row. */
  probed?: Matrix;
  /** Whether the covariance may jump between two samples: in a gap, say, or a burst. */
  jumps?: boolean;
  /** Runs the method again, for what the samples cannot tell. Without jumps, it can stop after `rows`. */
  probe?: (probe: Probe, rows?: number) => Uncertainty;
}

export interface Estimate {
  /** One row of [x; p] per row of y. */
  mean: Matrix;
  /** Left out where the caller asked for the mean alone. */
  uncertainty?: Uncertainty;
}

/** Told the share of the work that is done, from 0 to 1. */
export type Progress = (fraction: number) => void;

export function sizesOf(system: LinearSystem): { n: number; m: number; d: number } {
  const { G, C } = system.dynamics[0];
  return { n: G.rows, m: G.cols, d: C.rows };
}
