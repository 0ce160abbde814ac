// The search on a model in doubt. Spectra over many wrong models give a shortlist, and real runs choose from it.
import { range } from '../../../linalg/vector';
import type { Layout } from '../layouts/candidates';
import { Judge, Scorer } from '../search/judge';
import { polish, QuickSearch } from '../search/quick';
import { type Screened, searchBySpectra } from '../search/screened-search';
import { searchExactly } from '../search/sure-search';
import type { Goal, Workbench } from '../search/workbench';
import { adapted, withFewerKinds } from './entrants';
import { type Panel, type Runs, workPerRun } from './runs';

/** In the units of `workPerRun`: what the first round may take. It has at least so many layouts, and at most so many. */
const FIRST_ROUND = { work: 2.5e7, least: 6, most: 28 };
/** Its shares for the spectra's best, and for their best with fewer kinds. The rest goes to moves of one sensor. */
const SHARES = { leading: 0.2, fewerKinds: 0.4 };
const MOVES_AT_ONCE = 4;
/** So many times as many are predicted on the right model first. */
const PREDICTED = 3;
/** One in so many goes on to the second round. */
const SURVIVORS = 6;
/** These models choose, and others report, so that the figure of the winner is not flattered by its choice. */
const CHOOSING = [100, 102, 104, 106];
const ROUNDS: Panel[] = [
  { indices: CHOOSING.slice(0, 3), tuned: 1 },
  { indices: CHOOSING, tuned: 3 },
];
/** The spectra's estimate is that of `latent`. Where another method refuses all their best, it has this share of an exact search. */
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
          const outcomes = await runs.outcomes(usable, () => panel);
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
  async bestOf(layouts: Layout[]): Promise<Layout> {
    if (layouts.length === 1) return layouts[0];
    const first = new Judge(this.rounds[0], this.bench.robust);
    await first.rank(layouts);
    return this.finalOf(first);
  }

  async search(goal: Goal, all: Layout[] | null): Promise<Screened & { layout: Layout }> {
    const [{ bench, doubt }, { constraints, share, neighbour, onBest }] = [this, goal];
    const screened = await searchBySpectra(bench, goal, doubt, all);
    const screener = {
      ...screened,
      scorer: bench.screening(doubt).scorer,
      robust: bench.robust,
      constraints,
    };
    const effort = Math.round(share * this.entrants);
    const leading = await this.leading(goal, screened, Math.ceil(effort * SHARES.leading));
    const others = neighbour
      ? await adapted(screener, neighbour)
      : (await withFewerKinds(screener))
          .slice(0, Math.ceil(effort * SHARES.fewerKinds))
          .map(({ layout }) => layout);
    const first = new Judge(this.rounds[0], bench.robust);
    const { length } = await first.rank([...leading, ...others]);
    onBest?.(first.ranked(() => true)[0].layout);
    const search = new QuickSearch(screened.judge, constraints, screened.plan);
    await polish(first, search, constraints, effort - length, MOVES_AT_ONCE);
    const layout = await this.finalOf(first);
    onBest?.(layout);
    return { ...screened, layout };
  }

  private async finalOf(first: Judge): Promise<Layout> {
    const ranked = first.ranked(() => true).map(({ layout }) => layout);
    if (ranked.length <= SURVIVORS) return ranked[0];
    const finalists = ranked.slice(0, Math.ceil(ranked.length / SURVIVORS));
    return (await new Judge(this.rounds[1], this.bench.robust).rank(finalists))[0].layout;
  }

  /** The spectra's best, of those that the method could use on the right model. */
  private async leading(goal: Goal, { judge }: Screened, count: number): Promise<Layout[]> {
    const [{ bench }, isWhole] = [this, (layout: Layout) => goal.constraints.isMetBy(layout)];
    const [leading, exact] = [
      judge.ranked(isWhole).slice(0, PREDICTED * count),
      bench.exactJudge(),
    ];
    const predicted = await exact.rank(leading.map(({ layout }) => layout));
    const byName = new Map(predicted.map((one) => [one.name, exact.meritOf(one) ?? Infinity]));
    const merits = leading.map((one) =>
      Math.max(Number(judge.meritOf(one)), Number(byName.get(one.name))),
    );
    const order = range(leading.length).sort((a, b) => merits[a] - merits[b] || a - b);
    const best = order.slice(0, count).map((i) => leading[i].layout);
    if (merits.some(Number.isFinite)) return best;
    const own = await searchExactly(
      bench,
      { ...goal, share: goal.share * OWN_SEARCH, onBest: undefined },
      null,
    );
    return own.judge
      .ranked(isWhole)
      .slice(0, count)
      .map(({ layout }) => layout);
  }
}
