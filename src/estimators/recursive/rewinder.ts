import type { BackwardPass } from './backward';
import type { BackwardVariance } from './backward-variance';
import type { GainRecursion } from './gain';
import { GainTape } from './gain-tape';
import type { Schedule } from './stage';

/** Keeps the gains as the filter advances, and leads the backward steps over them. */
export class Rewinder {
  /** Whether it waits for the end of the record, rather than going back each time its tape fills. */
  readonly goesBackOnce: boolean;
  private readonly tape: GainTape;
  private readonly window: number;
  /** The rows before this one are smoothed. */
  private smoothed = 0;

  constructor(
    gain: GainRecursion,
    private readonly schedule: Schedule,
    { rows, window }: { rows: number; window: number },
    private readonly mean: BackwardPass,
    private readonly variance?: BackwardVariance,
  ) {
    this.tape = new GainTape(gain, schedule, rows, window);
    this.window = window;
    this.goesBackOnce = this.tape.reach === Infinity;
  }

  /** Keeps row k, after the gain has advanced to it. */
  record(k: number): void {
    this.tape.record(k);
    if (k + 1 - this.smoothed !== this.tape.reach) return;
    this.smoothBack(k + 1, k + 1 - this.window);
    this.tape.seek(k);
  }

  /** Goes back from the row before `end`, and smooths those before `complete`. */
  smoothBack(end: number, complete: number, onRow?: () => void): void {
    this.mean.restart();
    for (let k = end - 1; k >= this.smoothed; k--) {
      const stage = this.schedule.at(k);
      this.tape.seek(k);
      this.mean.step(k, stage);
      if (k < complete) this.mean.smoothRow(k);
      this.variance?.step(k, stage);
      onRow?.();
    }
    this.smoothed = complete;
  }
}
