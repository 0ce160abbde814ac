import { generate, type Matrix } from '../../linalg/matrix';
import { type Block, part } from '../../linalg/workspace';
import type { GainRecursion } from './gain';
import type { Stage } from './stage';

/** out = Φᵀ vectors + Aᵀ Cᵀ extra, where `addExtra` adds its part to `scratch.channels`. */
export function pullBack(
  { ws, stateLt }: GainRecursion,
  stage: Stage,
  out: Block,
  vectors: Block,
  scratch: { channels: Block; states: Block },
  addExtra?: () => void,
): void {
  // Aᵀ (vectors + Cᵀ (extra − Lᵀ vectors))
  ws.multiply(scratch.channels, stateLt, vectors, -1);
  addExtra?.();
  ws.copy(scratch.states, vectors);
  ws.multiply(scratch.states, stage.Ct, scratch.channels, 1, true);
  ws.apply(out, stage.At, scratch.states);
}

/** (E17), with a column for each term. Over the whole record, one column holds λ (E18). */
export class BackwardPass {
  private readonly terms: Block;
  private readonly corrections: Block;
  private readonly weighted: Block;
  private readonly takeRow: (stage: Stage) => void;

  /** `filtered` may be the last of `means`. */
  constructor(
    private readonly gain: GainRecursion,
    windows: number[],
    private readonly filtered: Matrix,
    private readonly innovations: Matrix,
    private readonly means: Matrix[],
  ) {
    const { ws, n, m, d, r, joint } = gain;
    const wholeRecord = windows[0] === Infinity;
    const lags = wholeRecord ? 1 : Math.max(...windows);
    // Each step moves the terms a column on, and column 0 stays empty for the newest.
    const columns = ws.allocate(n, lags + 1);
    this.terms = part(columns, 0, 1, n, lags);
    const surviving = wholeRecord ? this.terms : part(columns, 0, 0, n, lags);
    const scratch = { channels: ws.allocate(d, lags), states: ws.allocate(n, lags) };
    const membership = ws.load(
      generate(lags, windows.length, (lag, i) => Number(lag < windows[i])),
    );
    const sums = ws.allocate(n, windows.length);
    this.corrections = ws.allocate(windows.length, joint);
    this.weighted = ws.allocate(r, 1);

    this.takeRow = ws.routine((stage) => {
      // Each window's correction is Z E times the sum of its terms.
      ws.multiply(sums, this.terms, membership);
      ws.multiplyTransposed(this.corrections, sums, part(gain.Z, 0, 0, n, joint));
      // Each term is multiplied by Φᵀ, and B ν is the newest.
      ws.solveLowerTransposed(gain.rootS, this.weighted);
      pullBack(gain, stage, this.terms, surviving, scratch, () =>
        ws.add(part(scratch.channels, m, 0, r, 1), this.weighted),
      );
    });
  }

  /** Forgets the later rows, before a new pass. */
  restart(): void {
    this.gain.ws.clear(this.terms);
  }

  /** Takes in row k, at which the gain stands, and moves the terms back to row k − 1. */
  step(k: number, stage: Stage): void {
    const { ws, r } = this.gain;
    const { data } = this.innovations;
    for (let i = 0; i < r; i++) ws.heap[this.weighted.offset + i] = data[k * r + i];
    this.takeRow(stage);
  }

  /** Writes each window's mean at row k, which was the last to be taken in. */
  smoothRow(k: number): void {
    const { ws, joint } = this.gain;
    const { heap } = ws;
    const filtered = this.filtered.data;
    for (let i = 0, from = this.corrections.offset; i < this.means.length; i++) {
      const { data } = this.means[i];
      for (let j = k * joint, end = j + joint; j < end; j++) data[j] = filtered[j] + heap[from++];
    }
  }
}
