import type { Matrix } from '../linalg/matrix';

/** x[k] = A x[k−1] + G p[k] + w[k−1] and y[k] = C x[k] + H p[k] + v[k]  (eqs. 1 and 2). */
export interface Dynamics {
  A: Matrix;
  G: Matrix;
  C: Matrix;
  H: Matrix;
}

/**
 * Each matrix is one for the whole record, or a list with one for each row of y. A `Dynamics` will do
 * where this is asked for, but never the reverse: read it with `dynamicsAt`, or ask `isConstant`.
 */
export type VaryingDynamics = Record<keyof Dynamics, Matrix | Matrix[]>;

/** Process noise that varies in time: w[k−1], which enters row k, has covariance Q + Σⱼ sⱼ[k] Fⱼ Fⱼᵀ. */
export interface VaryingNoise {
  /** Each Fⱼ is n × its rank. */
  factors: Matrix[];
  /** sⱼ[k] ≥ 0, with a row for each row of y and a column for each factor. */
  scales: Matrix;
}

/** n states, m unknown loads (possibly none) and d sensors. Its matrices are constant unless D says not. */
export interface LinearSystem<D extends VaryingDynamics = Dynamics> {
  dynamics: D;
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

export type VaryingSystem = LinearSystem<VaryingDynamics>;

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

/** The length of the lists, or 1 where there is none. */
export function rowsListed({ A, G, C, H }: VaryingDynamics): number {
  return [A, G, C, H].find(Array.isArray)?.length ?? 1;
}

export function isConstant<S extends VaryingSystem>(system: S): system is S & LinearSystem {
  return !Object.values(system.dynamics).some(Array.isArray);
}

const ofRow = (a: Matrix | Matrix[], k: number): Matrix => (Array.isArray(a) ? a[k] : a);

export function dynamicsAt({ A, G, C, H }: VaryingDynamics, k: number): Dynamics {
  return { A: ofRow(A, k), G: ofRow(G, k), C: ofRow(C, k), H: ofRow(H, k) };
}

/** The dynamics that are `rows[k]` at row k. */
export function listedDynamics(rows: Dynamics[]): VaryingDynamics {
  const listed = (name: keyof Dynamics): Matrix[] => rows.map((row) => row[name]);
  return { A: listed('A'), G: listed('G'), C: listed('C'), H: listed('H') };
}

export function sizesOf(system: VaryingSystem): { n: number; m: number; d: number } {
  const { G, C } = dynamicsAt(system.dynamics, 0);
  return { n: G.rows, m: G.cols, d: C.rows };
}
