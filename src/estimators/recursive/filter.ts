import { type Matrix, rowRange, zeros } from '../../linalg/matrix';
import { type Block, part } from '../../linalg/workspace';
import { frozenMaps } from './frozen-maps';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';

/** Rows of a long record are worked on in bands, so that the workspace stays small. */
export const BAND_ROWS = 256;

/** A missing sample has no weight in its stage, but NaN times zero is still NaN. */
export function withoutGaps(y: Matrix): Matrix {
  return y.data.includes(NaN) ? { ...y, data: y.data.map((value) => value || 0) } : y;
}

/** The filter's estimates. */
export class Filter {
  /** ν for each row. */
  readonly innovations: Matrix;
  /** x at the latest row, n × 1. */
  readonly state: Block;
  private readonly estimate: Block;
  private readonly sample: Block;
  private readonly spare: Block;
  private readonly update: (stage: Stage) => void;

  /** Each row's [x; p] goes into `mean`, if that is given. */
  constructor(
    private readonly gain: GainRecursion,
    private readonly y: Matrix,
    x0: Float64Array | undefined,
    private readonly mean?: Matrix,
  ) {
    const { ws, n, m, d, r, joint } = gain;
    this.innovations = zeros(y.rows, r);
    this.estimate = ws.allocate(1, joint);
    this.sample = ws.allocate(1, d);
    const [predicted, innovation] = [ws.allocate(n, 1), ws.allocate(1, d)];
    this.state = { offset: this.estimate.offset, rows: n, cols: 1, stride: 1 };
    this.spare = { offset: innovation.offset + m, rows: r, cols: 1, stride: 1 };
    if (x0) ws.heap.set(x0, this.estimate.offset);
    this.update = ws.routine((stage) => {
      // (E4)
      ws.apply(predicted, stage.A, this.state);
      ws.multiply(innovation, this.sample, stage.toChannels);
      ws.multiplyTransposed(innovation, predicted, stage.Ct, -1, true);
      // (E6)
      ws.multiply(this.estimate, innovation, gain.Lt);
      ws.add(this.state, predicted);
      // (E11)
      ws.solveLower(gain.rootS, this.spare);
    });
  }

  /** Takes in row k, after the gain has advanced to it. */
  step(k: number, stage: Stage): void {
    const { y, mean, sample } = this;
    const { ws, d } = this.gain;
    for (let i = 0; i < d; i++) ws.heap[sample.offset + i] = y.data[k * d + i] || 0;
    this.update(stage);
    if (mean) ws.readRow(this.estimate.offset, mean, k);
    ws.readRow(this.spare.offset, this.innovations, k);
  }

  /** Takes in every row from `first` on with the gain as it stands, a band at a time. */
  finishWithFrozenGain(first: number, stage: Stage): void {
    const { gain, y } = this;
    const { ws, n, d, r, joint } = gain;
    const { toJoint, toInnovation, fromState, B } = frozenMaps(gain, stage);
    const samples = ws.allocate(BAND_ROWS, d);
    const estimates = ws.allocate(BAND_ROWS + 1, joint);
    const innovations = ws.allocate(BAND_ROWS, r);
    ws.copy(estimates, this.estimate);

    for (let k = first; k < y.rows; k += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, y.rows - k);
      const band = (block: Block, top = 0): Block => part(block, top, 0, count, block.cols);
      ws.write(samples, withoutGaps(rowRange(y, k, count)));
      // (E13)
      ws.multiply(band(estimates, 1), band(samples), toJoint);
      ws.recur(part(estimates, 0, 0, count + 1, joint), fromState);
      ws.multiply(innovations, band(samples), toInnovation);
      ws.multiply(innovations, part(estimates, 0, 0, count, n), B, -1, true);
      ws.read(band(innovations), rowRange(this.innovations, k, count));
      if (this.mean) ws.read(band(estimates, 1), rowRange(this.mean, k, count));
      ws.copy(estimates, part(estimates, count, 0, 1, joint));
    }
  }
}
