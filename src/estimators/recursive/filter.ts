import { type Matrix, rowRange, zeros } from '../../linalg/matrix';
import { type Block, part } from '../../linalg/workspace';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';

/** Rows of a long record are worked on in bands, so that the workspace stays small. */
export const BAND_ROWS = 256;

/** The filter's mean: [x; p] = E A x + L e, with e = y − C A x. */
export class Filter {
  /** S^(−1/2) e₂ for each row: white, with unit variance, when the model is right. */
  readonly innovations: Matrix;
  /** Without its constant, which no parameter changes. */
  logLikelihood = 0;
  private readonly estimate: Block;
  private readonly state: Block;
  private readonly predicted: Block;
  private readonly sample: Block;
  private readonly innovation: Block;
  private readonly unreached: Block;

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
    this.state = { offset: this.estimate.offset, rows: n, cols: 1, stride: 1 };
    this.predicted = ws.allocate(n, 1);
    this.sample = ws.allocate(1, d);
    this.innovation = ws.allocate(1, d);
    this.unreached = { offset: this.innovation.offset + m, rows: r, cols: 1, stride: 1 };
    if (x0) ws.heap.set(x0, this.estimate.offset);
  }

  /** Takes in row k, after the gain has advanced to it. */
  step(k: number, stage: Stage): void {
    const { gain, y, mean, estimate, predicted, innovation, unreached } = this;
    const { ws, n, d, r, joint } = gain;
    const { heap } = ws;
    // A missing sample has no weight in its stage, but NaN times zero is still NaN.
    for (let i = 0; i < d; i++) heap[this.sample.offset + i] = y.data[k * d + i] || 0;
    ws.apply(predicted, stage.A, this.state);
    ws.multiply(innovation, this.sample, stage.toChannels);
    ws.multiplyTransposed(innovation, predicted, stage.Ct, -1, true);
    ws.multiply(estimate, innovation, gain.Lt);
    for (let i = 0; i < n; i++) heap[estimate.offset + i] += heap[predicted.offset + i];
    if (mean) for (let i = 0; i < joint; i++) mean.data[k * joint + i] = heap[estimate.offset + i];

    ws.solveLower(gain.rootS, unreached);
    let squares = 0;
    for (let i = 0; i < r; i++) {
      const value = heap[unreached.offset + i];
      this.innovations.data[k * r + i] = value;
      squares += value * value;
    }
    this.logLikelihood += stage.logJacobian - gain.logDeterminant() - squares / 2;
  }

  /** Takes in every row from `first` on with the gain as it stands, a band at a time. */
  finishWithFrozenGain(first: number, stage: Stage): void {
    const { gain, y } = this;
    const { ws, n, d, r, joint } = gain;
    const { toJoint, toInnovation, fromState, stateToInnovation } = this.frozenMaps(stage);
    const samples = ws.allocate(BAND_ROWS, d);
    const estimates = ws.allocate(BAND_ROWS + 1, joint);
    const innovations = ws.allocate(BAND_ROWS, r);
    const squares = ws.allocate(1, r);
    ws.copy(estimates, this.estimate);

    for (let k = first; k < y.rows; k += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, y.rows - k);
      const band = (block: Block, top = 0): Block => part(block, top, 0, count, block.cols);
      const { heap } = ws;
      for (let i = 0; i < count * d; i++) heap[samples.offset + i] = y.data[k * d + i] || 0;
      ws.multiply(band(estimates, 1), band(samples), toJoint);
      ws.recur(part(estimates, 0, 0, count + 1, joint), fromState);
      ws.multiply(innovations, band(samples), toInnovation);
      ws.multiply(innovations, part(estimates, 0, 0, count, n), stateToInnovation, -1, true);
      ws.addColumnSquares(squares, band(innovations), 1);
      ws.read(band(innovations), rowRange(this.innovations, k, count));
      if (this.mean) ws.read(band(estimates, 1), rowRange(this.mean, k, count));
      ws.copy(estimates, part(estimates, count, 0, 1, joint));
    }
    this.logLikelihood += (y.rows - first) * (stage.logJacobian - gain.logDeterminant());
    for (const total of ws.read(squares).data) this.logLikelihood -= total / 2;
  }

  /**
   * The filter as a fixed system, on rows:
   * [x; p] = y · toJoint + x · fromState, and innovation = y · toInnovation − x · stateToInnovation.
   */
  private frozenMaps(
    stage: Stage,
  ): Record<'toJoint' | 'toInnovation' | 'fromState' | 'stateToInnovation', Block> {
    const { ws, n, m, d, r, joint, Lt, rootS } = this.gain;
    const product = (a: Block, b: Block, alpha = 1): Block => {
      const out = ws.allocate(a.rows, b.cols);
      ws.multiply(out, a, b, alpha);
      return out;
    };
    const whiten = ws.allocate(r, r);
    ws.addToDiagonal(whiten, 1);
    ws.solveLowerTransposed(rootS, whiten);
    const kept = product(stage.Ct, Lt, -1);
    ws.addToDiagonal(kept, 1);
    const [fromState, stateToInnovation] = [ws.allocate(n, joint), ws.allocate(n, r)];
    ws.apply(fromState, stage.At, kept);
    ws.apply(stateToInnovation, stage.At, product(part(stage.Ct, 0, m, n, r), whiten));
    return {
      toJoint: product(stage.toChannels, Lt),
      toInnovation: product(part(stage.toChannels, 0, m, d, r), whiten),
      fromState,
      stateToInnovation,
    };
  }
}
