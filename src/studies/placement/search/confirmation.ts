// The exact prediction works down the spectra's ranking, until no layout that is left could win.
import { evenSample } from '../../../signals/thin';
import type { Judge, Judged } from './judge';

/** The spectra are trusted while the exact prediction of their leaders is within these multiples of theirs. */
const TRUSTED = { least: 0.8, most: 1.35 };
/** So many layouts are judged at a time, and so many from all those within reach show how the gap varies. */
export const STEP = 8;
const SURVEY = 24;
/** A layout may yet win if it would with this much less of a gap between the two measures than any had. */
const LEEWAY = { ofGap: 0.25, ofAim: 0.003 };

export class Confirmation {
  /** Of each layout that was judged, its exact merit over the spectra's. */
  private readonly ratios = new Map<string, number>();
  private best = Infinity;

  /**
   * `queue` is the spectra's ranking. `isGapSteady` says that the prediction adds to them only what
   * the window and the record's ends do, which is much the same for layouts that are much as good.
   */
  constructor(
    private readonly exact: Judge,
    private readonly queue: Judged[],
    private readonly isGapSteady: boolean,
  ) {}

  get judged(): number {
    return this.ratios.size;
  }

  get isTrusted(): boolean {
    return this.leastRatio >= TRUSTED.least && this.leastRatio <= TRUSTED.most;
  }

  private get leastRatio(): number {
    return Math.min(...this.ratios.values());
  }

  /** Judges about `most` layouts at most, and says whether that settled it. */
  async run(most: number): Promise<boolean> {
    await this.judge(this.queue.slice(0, Math.min(STEP, most)));
    if (this.isGapSteady && this.isTrusted && most > STEP + SURVEY)
      await this.judge(evenSample(this.contenders(false), SURVEY));
    while (this.isTrusted) {
      const left = this.contenders(this.isGapSteady && this.judged > SURVEY);
      if (left.length === 0) return true;
      if (this.judged >= most) break;
      await this.judge(left.slice(0, STEP));
    }
    return false;
  }

  /** Those not yet judged that could still win, if they had no gap or a little less than any so far. */
  private contenders(hasGap: boolean): Judged[] {
    const [least, { exact, ratios, best }] = [this.leastRatio, this];
    const hoped =
      Math.min(hasGap ? Infinity : 1, least - LEEWAY.ofGap * Math.abs(least - 1)) - LEEWAY.ofAim;
    return this.queue.filter(
      (one) => hoped * Number(exact.meritOf(one)) <= best && !ratios.has(one.name),
    );
  }

  private async judge(some: Judged[]): Promise<void> {
    const { exact } = this;
    for (const found of await exact.rank(some.map(({ layout }) => layout))) {
      const [merit, rough] = [
        exact.meritOf(found) ?? Infinity,
        some.find(({ name }) => name === found.name),
      ];
      this.ratios.set(found.name, merit / Number(rough && exact.meritOf(rough)));
      this.best = Math.min(this.best, merit);
    }
  }
}
