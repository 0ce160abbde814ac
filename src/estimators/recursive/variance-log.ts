import { type Matrix, stack, transpose, zeros } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import type { Block, Operator, Workspace } from '../../linalg/workspace';
import { covarianceGrid } from '../covariance-grid';
import { diverged, lostPrecision } from '../failures';
import type { Probe, Uncertainty } from '../system';
import { CANCELLATION_LIMIT } from './precision';

export interface UncertaintyRequest {
  /** Each row reads one load out of the engine's [x; p]. */
  loads: Matrix;
  /** Whether to keep whole covariances, on a coarse grid. */
  covariances: boolean;
  probe?: Probe;
}

/**
 * Collects the variances: the filter's first, then what smoothing takes off them. A probe's
 * quantities are followed as further loads.
 */
export class VarianceLog {
  readonly count: number;
  /** (n + m) × loads */
  readonly readLoads: Block;
  readonly filtered: Matrix;
  readonly reduction: Matrix;
  readonly grid: ReadonlySet<number>;
  readonly covariances = new Map<number, Matrix>();
  /** E[load error · errorᵀ], loads × (n + m), as `project` last found it. */
  readonly projected: Block;
  /** The diagonal of this is what `write` logs. */
  readonly form: Block;
  private readonly loads: Operator;

  constructor(
    private readonly ws: Workspace,
    private readonly request: UncertaintyRequest,
    rows: number,
  ) {
    const { loads, probe } = request;
    const followed = probe ? stack(loads, probe.readout) : loads;
    this.count = followed.rows;
    this.readLoads = ws.load(transpose(followed));
    this.filtered = zeros(rows, this.count);
    this.reduction = zeros(rows, this.count);
    this.grid = new Set(probe?.rows ?? (request.covariances ? covarianceGrid(rows) : []));
    this.projected = ws.allocate(this.count, followed.cols);
    this.loads = ws.operator(followed);
    this.form = ws.allocate(this.count, this.count);
  }

  /** Sets `form` to the loads' covariance, given that of [x; p]. */
  project(Z: Block): void {
    this.ws.apply(this.projected, this.loads, Z);
    this.ws.multiply(this.form, this.projected, this.readLoads);
  }

  /** Row k of `target` = the diagonal of `form`. */
  write(target: Matrix, k: number): void {
    const { ws, count, form } = this;
    for (let i = 0; i < count; i++) {
      target.data[k * count + i] = ws.heap[form.offset + i * (count + 1)];
    }
  }

  result(): Uncertainty {
    const { filtered, reduction, count, request } = this;
    const [{ rows }, m] = [filtered, request.loads.rows];
    const [inputVariance, probed] = [zeros(rows, m), zeros(rows, count - m)];
    for (let k = 0, i = 0; k < rows; k++) {
      for (let j = 0; j < count; j++, i++) {
        const variance = filtered.data[i] - reduction.data[i];
        if (!Number.isFinite(variance)) throw diverged();
        // Rounding can leave a probed variance that should be zero just below it.
        if (j >= m) probed.data[k * probed.cols + j - m] = Math.max(0, variance);
        else if (variance < CANCELLATION_LIMIT * Math.abs(filtered.data[i])) throw lostPrecision();
        else inputVariance.data[k * m + j] = variance;
      }
    }
    if (![...this.covariances.values()].every(({ data }) => allFinite(data))) throw diverged();
    const samples = [...this.covariances].map(([row, covariance]) => ({ row, covariance }));
    samples.sort((a, b) => a.row - b.row);
    return { inputVariance, samples, ...(request.probe && { probed }) };
  }
}
