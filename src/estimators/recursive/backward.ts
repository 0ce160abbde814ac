import { generate, type Matrix } from '../../linalg/matrix';
import { type Block, part } from '../../linalg/workspace';
import type { GainRecursion } from './gain';
import type { GainTape } from './gain-tape';
import type { Stage } from './stage';

/** vectors ← Φᵀ vectors + Aᵀ Cᵀ extra, where `addExtra` adds its part to `scratch.channels`. */
export function pullBack(
  { ws }: GainRecursion,
  stage: Stage,
  tape: GainTape,
  vectors: Block,
  scratch: { channels: Block; states: Block },
  addExtra?: () => void,
): void {
  ws.multiply(scratch.channels, tape.stateLt, vectors, -1);
  addExtra?.();
  ws.copy(scratch.states, vectors);
  ws.multiply(scratch.states, stage.Ct, scratch.channels, 1, true);
  ws.apply(vectors, stage.At, scratch.states);
}

/**
 * The smoothed mean while the gain still changes: [x; p] + Z Σ(j = 1..N) Φᵀ ⋯ Φᵀ g[k + j].
 * Each term of the sum has a column, that of row k + j being (k + j) mod N, so one pass serves
 * every window. Over the whole record nothing ever leaves the sum, and one column holds it.
 */
export class BackwardPass {
  private readonly terms: Block;
  private readonly scratch: { channels: Block; states: Block };
  /** Twice the N × windows table of which lags each window sums, so that a view can rotate it. */
  private readonly membership: Block;
  private readonly rotated: Block;
  private readonly sums: Block;
  private readonly corrections: Block;
  private readonly weighted: Block;
  private readonly wholeRecord: boolean;
  private slot = 0;

  constructor(
    private readonly gain: GainRecursion,
    private readonly tape: GainTape,
    windows: number[],
  ) {
    const { ws, n, d, r, joint } = gain;
    this.wholeRecord = windows[0] === Infinity;
    const lags = this.wholeRecord ? 1 : Math.max(...windows);
    this.terms = ws.allocate(n, lags);
    this.scratch = { channels: ws.allocate(d, lags), states: ws.allocate(n, lags) };
    this.membership = ws.load(
      generate(2 * lags, windows.length, (lag, i) => Number(lag % lags < windows[i])),
    );
    this.rotated = part(this.membership, 0, 0, lags, windows.length);
    this.sums = ws.allocate(n, windows.length);
    this.corrections = ws.allocate(windows.length, joint);
    this.weighted = ws.allocate(r, 1);
  }

  /** Smooths row k, at which the tape stands. `filtered` may be one of `means`. */
  smoothRow(k: number, filtered: Matrix, means: Matrix[]): void {
    const { ws, joint } = this.gain;
    const lags = this.terms.cols;
    this.rotated.offset = this.membership.offset + (lags - ((k + 1) % lags)) * means.length;
    ws.multiply(this.sums, this.terms, this.rotated);
    ws.multiplyTransposed(this.corrections, this.sums, this.tape.stateRowsOfZ);
    const { heap } = ws;
    for (let i = 0; i < means.length; i++) {
      const [{ data }, start] = [means[i], this.corrections.offset + i * joint];
      for (let j = 0; j < joint; j++) {
        data[k * joint + j] = filtered.data[k * joint + j] + heap[start + j];
      }
    }
  }

  /** Adds row k's innovation to the terms, and moves them back to row k − 1. */
  absorbRow(k: number, stage: Stage, innovations: Matrix): void {
    const { gain, terms, weighted } = this;
    const { ws, n, r } = gain;
    const { heap } = ws;
    this.slot = k % terms.cols;
    if (!this.wholeRecord) {
      for (let i = 0; i < n; i++) heap[terms.offset + i * terms.stride + this.slot] = 0;
    }
    for (let i = 0; i < r; i++) heap[weighted.offset + i] = innovations.data[k * r + i];
    ws.solveLowerTransposed(this.tape.rootS, weighted);
    pullBack(gain, stage, this.tape, terms, this.scratch, this.addInnovation);
  }

  /** S⁻¹ e₂ goes into the newest column. */
  private readonly addInnovation = (): void => {
    const { ws, m, r } = this.gain;
    const { offset, stride } = this.scratch.channels;
    for (let i = 0; i < r; i++) {
      ws.heap[offset + (m + i) * stride + this.slot] += ws.heap[this.weighted.offset + i];
    }
  };
}
