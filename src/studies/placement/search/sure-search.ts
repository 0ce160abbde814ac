// The search on a model that is trusted. Spectra find the leading layouts, and the exact prediction
// decides among them. Where the two disagree, the exact prediction does the whole search.
import { range } from '../../../linalg/vector';
import type { Layout } from '../layouts/candidates';
import { Confirmation, STEP } from './confirmation';
import type { Judge } from './judge';
import { searchOnLowestModes } from './lowest-modes';
import { polish, type QuickPlan, QuickSearch } from './quick';
import { effortFor } from '../prediction/scoring';
import { type Screened, searchBySpectra } from './screened-search';
import type { Goal, Workbench } from './workbench';

/** The share of an exact search's effort that may go to confirming a quick one. */
const CONFIRMING = 0.025;
/** So many of those layouts are left for moves of one sensor, in case the spectra cannot settle it. */
const POLISHING = 100;

export interface Found {
  /** By the exact prediction. It has the best layout of each count. */
  judge: Judge;
  plan: QuickPlan;
  evaluations: number;
  /** Where a search compared layouts on the lowest modes. */
  modes?: number;
}

async function confirmed(
  bench: Workbench,
  { constraints, share }: Goal,
  { judge: screened, plan }: Screened,
  all: Layout[] | null,
): Promise<Judge | null> {
  const exact = bench.exactJudge();
  const most = Math.max(STEP, CONFIRMING * share * effortFor(bench.design));
  const queue = screened.ranked((layout) => constraints.isMetBy(layout));
  // The spectra leave out the process noise, which harms some layouts far more than others.
  const isGapSteady =
    bench.hasPrior &&
    bench.context.cases.every(({ criterion }) => !criterion.parameters.processNoise);
  const confirmation = new Confirmation(exact, queue, isGapSteady);
  const isSettled = await confirmation.run(all ? queue.length : Math.max(STEP, most - POLISHING));
  const ranOut = all !== null && confirmation.judged === queue.length && queue.length < all.length;
  if (!confirmation.isTrusted || ranOut || !(isSettled || bench.hasPrior)) return null;
  if (!isSettled)
    await polish(
      exact,
      new QuickSearch(screened, constraints, plan),
      constraints,
      most - confirmation.judged,
      STEP,
    );

  const each = Math.min(STEP, Math.floor(most / constraints.most / 4) || 1);
  for (const count of share < 1 ? [] : range(constraints.most, 1)) {
    const smaller = screened.ranked(
      (layout) => layout.length === count && constraints.emptySeats(layout).length === 0,
    );
    await exact.rank(smaller.slice(0, each).map(({ layout }) => layout));
  }
  return exact;
}

export async function searchExactly(
  bench: Workbench,
  goal: Goal,
  all: Layout[] | null,
): Promise<Found> {
  const [judge, plan] = [bench.exactJudge(), bench.plan(goal, effortFor(bench.design))];
  const coarse = await searchOnLowestModes(
    bench.design,
    judge,
    (modes) => bench.exactJudge(modes),
    goal.seeds,
    (searcher) =>
      new QuickSearch(searcher, goal.constraints, plan).run((layout) => goal.onBest?.(layout)),
  );
  if (all) await judge.rank(all);
  const evaluations = judge.evaluations + (coarse?.evaluations ?? 0);
  return { judge, plan, evaluations, modes: coarse?.modes };
}

/** Null where the spectra disagree with the exact prediction. */
export async function searchQuickly(
  bench: Workbench,
  goal: Goal,
  all: Layout[] | null,
): Promise<Found | null> {
  const screened = await searchBySpectra(bench, goal, 0, all);
  const judge = await confirmed(bench, goal, screened, all);
  return judge && { ...screened, judge };
}
