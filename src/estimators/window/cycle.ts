import type { Block, Workspace } from '../../linalg/workspace';
import { diagonalEntry, rows } from '../../linalg/blocks';
import type { Step } from './step';

/** The most that a row's error may drift, relatively, if its present pace kept up to the end. */
const DRIFT = 1e-7;
/** A period is sought up to this share of the steps taken so far, and at least up to the second. */
const SEARCH_SHARE = 0.25;
const SHORTEST_SEARCH = 8;
/** Numbers kept for replay. */
const RECORD_ENTRIES = 2 ** 22;

/**
 * Gains do not depend on the data, so once the error's statistics return to earlier values, the
 * steps in between repeat for ever. That covers both convergence and ranks that flicker. Converged
 * gains alone would not do: a variance that still grows can bring on a cut later.
 */
export class Cycle {
  /** Slot 0 is the mark that later steps are compared with, and those steps follow it. */
  private readonly record: Block;
  private readonly slot: Block;
  private readonly capacity: number;
  /** The standard deviation of each state's error, at the mark. */
  private readonly deviations: Float64Array;
  private taken = 0;
  private sinceMark = 0;
  private period = 0;
  private replayed = 0;

  /** `noiseFactor` is the Cholesky factor of Ξ, whose diagonal gives the columns of T a scale. */
  constructor(
    private readonly ws: Workspace,
    private readonly step: Step,
    private readonly noiseFactor: Block,
    private readonly steps: number,
  ) {
    const { whole } = step;
    const affordable = Math.floor(RECORD_ENTRIES / (whole.rows * whole.cols));
    this.capacity = Math.max(1, Math.min(affordable, searchLength(steps)));
    this.record = ws.allocate((this.capacity + 1) * whole.rows, whole.cols);
    this.slot = rows(this.record, 0, whole.rows);
    this.deviations = new Float64Array(whole.rows - step.inputVariance.rows);
    this.mark();
  }

  /** Fills in the next step from the record, if the cycle is known. */
  replay(): boolean {
    if (this.period === 0) return false;
    this.ws.copy(this.step.whole, this.slotAt(1 + (this.sinceMark++ % this.period)));
    this.replayed++;
    return true;
  }

  /** How many rows ago the present step was last taken, once the whole cycle has been replayed. */
  get repeatsAfter(): number | undefined {
    return this.replayed > this.period ? this.period : undefined;
  }

  /** Takes note of a step that was just computed. */
  observe(): void {
    this.taken++;
    this.sinceMark++;
    this.ws.copy(this.slotAt(this.sinceMark), this.step.whole);
    const repeats = Math.max(1, (this.steps - this.taken) / this.sinceMark);
    if (this.isAtMark(DRIFT / repeats)) this.period = this.sinceMark;
    else if (this.sinceMark >= Math.min(this.capacity, searchLength(this.taken))) this.mark();
  }

  private slotAt(index: number): Block {
    this.slot.offset = this.record.offset + index * this.slot.rows * this.slot.cols;
    return this.slot;
  }

  private mark(): void {
    const { ws, deviations } = this;
    const { whole, T, past } = this.step;
    this.sinceMark = 0;
    ws.copy(this.slotAt(0), whole);
    for (let i = 0; i < deviations.length; i++) {
      let variance = Math.abs(diagonalEntry(ws, past, i));
      for (let j = 0; j < T.cols; j++) {
        variance +=
          (ws.heap[T.offset + i * T.stride + j] * diagonalEntry(ws, this.noiseFactor, j)) ** 2;
      }
      deviations[i] = Math.sqrt(variance);
    }
  }

  private isAtMark(share: number): boolean {
    const { ws, deviations } = this;
    const { whole, T, past } = this.step;
    const { heap } = ws;
    const toMark = this.record.offset - whole.offset;
    for (let i = 0; i < deviations.length; i++) {
      const allowed = share * deviations[i];
      for (let j = 0, at = past.offset + i * past.stride; j <= i; j++, at++) {
        if (!(Math.abs(heap[at] - heap[at + toMark]) <= allowed * deviations[j])) return false;
      }
      for (let j = 0, at = T.offset + i * T.stride; j < T.cols; j++, at++) {
        const change = Math.abs(heap[at] - heap[at + toMark]);
        if (!(change * diagonalEntry(ws, this.noiseFactor, j) <= allowed)) return false;
      }
    }
    return true;
  }
}

function searchLength(taken: number): number {
  return Math.max(SHORTEST_SEARCH, Math.floor(SEARCH_SHARE * taken));
}
