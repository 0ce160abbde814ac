// The search on a model in doubt. Spectra over many wrong models give a shortlist, and real runs choose from it.
import { range } from '../../../linalg/vector';
import type { Layout } from '../candidates';
import { Judge, nameOf, Scorer } from '../judge';
import { type Screened, searchBySpectra } from '../screened-search';
import { searchExactly } from '../sure-search';
import type { Goal, Workbench } from '../workbench';
import { type Panel, type Runs, workPerRun } from './runs';

/** In the units of `workPerRun`: what the first round may take. It has at least so many layouts, and at most so many. */
const FIRST_ROUND = { work: 2.5e7, least: 4, most: 24 };
/** So many times as many are predicted on the right model first. */
const PREDICTED = 3;
/** One in so many goes on to the second round. */
const SURVIVORS = 4;
/** These models choose, and others report, so that the figure of the winner is not flattered by its choice. */
const CHOOSING = [100, 102, 104, 106];
const ROUNDS: Panel[] = [
  { indices: CHOOSING.slice(0, 3), tuned: 1 },
  { indices: CHOOSING, tuned: 3 },
];
/** The spectra's estimate is that of `latent`. With this share of an exact search, another method finds its own. */
const OWN_SEARCH = 0.1;

export class DoubtfulSearch {
  private readonly rounds: Scorer[];
  /** How many layouts a whole search runs. */
  readonly entrants: number;

  constructor(
    private readonly bench: Workbench,
    private readonly doubt: number,
    runs: Runs,
  ) {
    this.rounds = ROUNDS.map(
      (panel) =>
        new Scorer(async (layouts) => {
          const predicted = await bench.prediction(undefined).aims(layouts);
          const usable = layouts.filter((_, i) => predicted[i] !== null);
          const outcomes = await runs.outcomes(usable, panel);
          return layouts.map((layout, i) => {
            const outcome = outcomes[usable.indexOf(layout)];
            return outcome ? Math.max(outcome.spread.mean, Number(predicted[i])) : null;
          });
        }),
    );
    const perLayout = workPerRun(bench.context) * (bench.robust ? 1 + bench.constraints.most : 1);
    this.entrants = Math.max(
      FIRST_ROUND.least,
      Math.min(FIRST_ROUND.most, Math.floor(FIRST_ROUND.work / perLayout)),
    );
  }

  /** By real runs: all on a few models, and then the best of those on more. */
  async bestOf(layouts: Layout[], onBest?: Goal['onBest']): Promise<Layout> {
    let left = layouts;
    for (const round of this.rounds) {
      if (left.length === 1) break;
      const ranked = await new Judge(round, this.bench.robust).rank(left);
      left = ranked.slice(0, Math.ceil(left.length / SURVIVORS)).map(({ layout }) => layout);
      onBest?.(left[0]);
    }
    return left[0];
  }

  /** `rivals` are run whatever the spectra say of them. */
  async search(
    goal: Goal,
    all: Layout[] | null,
    rivals: Layout[] = [],
  ): Promise<Screened & { layout: Layout }> {
    const { bench, doubt } = this;
    const screened = await searchBySpectra(bench, goal, doubt, all);
    const count = Math.max(2, Math.round(goal.share * this.entrants));
    const isWhole = (layout: Layout): boolean => goal.constraints.isMetBy(layout);
    const leading = screened.judge.ranked(isWhole).slice(0, PREDICTED * count);
    const exact = bench.exactJudge();
    const predicted = new Map(
      (await exact.rank(leading.map(({ layout }) => layout))).map((one) => [
        one.name,
        exact.meritOf(one),
      ]),
    );
    const merits = leading.map((one) =>
      Math.max(Number(screened.judge.meritOf(one)), predicted.get(one.name) ?? Infinity),
    );
    const shortlist = range(leading.length)
      .sort((a, b) => merits[a] - merits[b] || a - b)
      .slice(0, count)
      .map((i) => leading[i].layout);
    const own =
      bench.hasPrior && merits.some(Number.isFinite)
        ? []
        : (
            await searchExactly(
              bench,
              { ...goal, share: goal.share * OWN_SEARCH, onBest: undefined },
              null,
            )
          ).judge
            .ranked(isWhole)
            .slice(0, 1)
            .map(({ layout }) => layout);
    const entrants = new Map(
      [...shortlist, ...own, ...rivals].map((layout) => [nameOf(layout), layout]),
    );
    return { ...screened, layout: await this.bestOf([...entrants.values()], goal.onBest) };
  }
}
