import type { Matrix } from '../../linalg/matrix';
import { type Block, part } from '../../linalg/workspace';
import type { GainRecursion } from './gain';
import type { Schedule } from './stage';

/** Numbers that the tape holds, unless the checkpoints would then outgrow it: 64 MB. */
const TAPE_ENTRIES = 2 ** 23;

/**
 * Plays the gains backwards. It holds one stretch of rows, and works earlier stretches out again
 * from checkpoints, so that memory grows only as the square root of the record.
 */
export class GainTape {
  /** Views of the row that `seek` last went to. */
  readonly Z: Block;
  readonly stateRowsOfZ: Block;
  readonly stateLt: Block;
  readonly rootS: Block;
  private readonly tape: Block;
  /** Z before the first row of each stretch. */
  private readonly checkpoints: Matrix[];
  private heldStretch = 0;

  /** Make the tape before the gain first advances. */
  constructor(
    private readonly gain: GainRecursion,
    private readonly schedule: Schedule,
    rows: number,
  ) {
    const { ws, n, d, r, joint } = gain;
    const size = joint * joint + d * n + r * r;
    const span = Math.ceil(Math.max(TAPE_ENTRIES / size, Math.sqrt(rows)));
    this.tape = ws.allocate(Math.min(rows, span), size);
    this.Z = { offset: 0, rows: joint, cols: joint, stride: joint };
    this.stateRowsOfZ = part(this.Z, 0, 0, n, joint);
    this.stateLt = { offset: 0, rows: d, cols: n, stride: n };
    this.rootS = { offset: 0, rows: r, cols: r, stride: r };
    this.checkpoints = [ws.read(gain.Z)];
  }

  /** Keeps row k, after the gain has advanced to it. */
  record(k: number): void {
    const { ws, Z, stateLt, rootS } = this.gain;
    const span = this.tape.rows;
    this.point(k);
    ws.copy(this.Z, Z);
    ws.copy(this.stateLt, stateLt);
    ws.copy(this.rootS, rootS);
    this.heldStretch = Math.floor(k / span);
    if ((k + 1) % span === 0) this.checkpoints[(k + 1) / span] ??= ws.read(Z);
  }

  /** Moves the views to row k. This may rewind the gain. */
  seek(k: number): void {
    const span = this.tape.rows;
    const stretch = Math.floor(k / span);
    if (stretch !== this.heldStretch) {
      this.gain.ws.write(this.gain.Z, this.checkpoints[stretch]);
      for (let row = stretch * span; row <= k; row++) {
        this.gain.advance(this.schedule.at(row));
        this.record(row);
      }
    }
    this.point(k);
  }

  private point(k: number): void {
    const { n, d, joint } = this.gain;
    this.Z.offset = this.tape.offset + (k % this.tape.rows) * this.tape.stride;
    this.stateRowsOfZ.offset = this.Z.offset;
    this.stateLt.offset = this.Z.offset + joint * joint;
    this.rootS.offset = this.stateLt.offset + d * n;
  }
}
