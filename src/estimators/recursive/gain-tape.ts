import type { Matrix } from '../../linalg/matrix';
import type { Block } from '../../linalg/workspace';
import type { GainRecursion } from './gain';
import type { Schedule } from './stage';

/** Numbers that the tape holds at most, unless the checkpoints would then outgrow it: 64 MB. */
const TAPE_ENTRIES = 2 ** 23;
/** A tape of this many windows is played back each time it fills, which repeats one of them. */
const WINDOWS_HELD = { least: 4, most: 16 };

/**
 * Takes the gain back to earlier rows. It holds the latest rows, which is all that a short window
 * needs. For a long one it works the others out again from checkpoints, so that memory grows only
 * as the square root of the record.
 */
export class GainTape {
  /** How many rows back it can go. */
  readonly reach: number;
  private readonly tape: Block;
  /** Z before every row that goes to the start of the tape. */
  private readonly checkpoints: Matrix[];
  private firstHeld = 0;

  /** Make the tape before the gain first advances. It brings back only the part that is `kept`. */
  constructor(
    private readonly gain: GainRecursion,
    private readonly schedule: Schedule,
    rows: number,
    window: number,
    private readonly kept: Block = gain.whole,
  ) {
    const { ws } = gain;
    const affordable = Math.ceil(Math.max(TAPE_ENTRIES / kept.cols, Math.sqrt(rows)));
    const short = WINDOWS_HELD.least * window <= affordable;
    const span = Math.min(rows, affordable, WINDOWS_HELD.most * window);
    this.tape = ws.allocate(span, kept.cols);
    this.reach = short && span < rows ? span : Infinity;
    this.checkpoints = [ws.read(gain.Z)];
  }

  /** Keeps row k, after the gain has advanced to it. */
  record(k: number): void {
    const { kept } = this;
    const { ws, Z } = this.gain;
    const span = this.tape.rows;
    ws.heap.copyWithin(this.offsetOf(k), kept.offset, kept.offset + kept.cols);
    if (k - span >= this.firstHeld) this.firstHeld++;
    if (this.reach === Infinity && (k + 1) % span === 0) {
      this.checkpoints[(k + 1) / span] ??= ws.read(Z);
    }
  }

  /** Sets the gain as it was at row k. */
  seek(k: number): void {
    const { gain, kept } = this;
    const { ws } = gain;
    if (k >= this.firstHeld) {
      const offset = this.offsetOf(k);
      ws.heap.copyWithin(kept.offset, offset, offset + kept.cols);
      return;
    }
    this.firstHeld = k - (k % this.tape.rows);
    ws.write(gain.Z, this.checkpoints[this.firstHeld / this.tape.rows]);
    for (let row = this.firstHeld; row <= k; row++) {
      gain.advance(this.schedule.at(row), row);
      this.record(row);
    }
  }

  private offsetOf(k: number): number {
    return this.tape.offset + (k % this.tape.rows) * this.tape.stride;
  }
}
