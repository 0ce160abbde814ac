// The search on a model that is trusted. Spectra find the leading layouts, and the exact prediction
// decides among them. Where the two disagree, the exact prediction does the whole search.
import { range } from '../../linalg/vector';
import type { Layout } from './candidates';
import type { Judge, Judged } from './judge';
import { searchOnLowestModes } from './lowest-modes';
import { polish, type QuickPlan, QuickSearch } from './quick';
import { effortFor } from './scoring';
import { type Screened, searchBySpectra } from './screened-search';
import type { Goal, Workbench } from './workbench';

/** The spectra are trusted while the exact prediction of their leaders is within these multiples of theirs. */
const TRUSTED = { least: 0.8, most: 1.35 };
/** The share of an exact search's effort that confirming may take, and the fewest layouts that it tries. */
const CONFIRMING = { share: 0.025, fewest: 8 };
/** So many of those are left for moves of one sensor, in case the spectra cannot settle it. */
const POLISHING = 100;
/** A layout may yet win if it would with this much less of a gap between the two measures than any had. */
const LEEWAY = { ofGap: 0.25, ofAim: 0.003 };

export interface Found {
  /** By the exact prediction. It has the best layout of each count. */
  judge: Judge;
  plan: QuickPlan;
  evaluations: number;
  /** Whether the spectra chose what the exact prediction judged. */
  isScreened: boolean;
  /** Where a search compared layouts on the lowest modes. */
  modes?: number;
}

function isTrusted(ratios: number[]): boolean {
  const least = Math.min(...ratios);
  return least >= TRUSTED.least && least <= TRUSTED.most;
}

/** Judges the queue in order. Says whether what is left of it could not win, and how the two measures compare. */
async function confirm(
  exact: Judge,
  screened: Judge,
  queue: Judged[],
  most: number,
): Promise<{ isSettled: boolean; ratios: number[] }> {
  const [ratios, step] = [[] as number[], Math.min(CONFIRMING.fewest, Math.ceil(most))];
  let best = Infinity;
  for (let next = 0; next < Math.min(most, queue.length);) {
    const some = queue.slice(next, (next += step));
    const ranked = await exact.rank(some.map(({ layout }) => layout));
    for (const one of some) {
      const merit =
        exact.meritOf(ranked.find(({ name }) => name === one.name) as Judged) ?? Infinity;
      ratios.push(merit / Number(screened.meritOf(one)));
      best = Math.min(best, merit);
    }
    if (!isTrusted(ratios)) break;
    if (next >= queue.length) return { isSettled: true, ratios };
    const least = Math.min(...ratios);
    const hoped = least - LEEWAY.ofGap * Math.abs(least - 1) - LEEWAY.ofAim;
    if (hoped * Number(screened.meritOf(queue[next])) > best) return { isSettled: true, ratios };
  }
  return { isSettled: false, ratios };
}

async function confirmed(
  bench: Workbench,
  goal: Goal,
  found: Screened,
  all: Layout[] | null,
): Promise<Judge | null> {
  const [{ constraints, share }, { judge: screened }] = [goal, found];
  const exact = bench.exactJudge();
  const most = Math.max(CONFIRMING.fewest, CONFIRMING.share * share * effortFor(bench.design));
  const queue = screened.ranked((layout) => constraints.isMetBy(layout));
  const { isSettled, ratios } = await confirm(
    exact,
    screened,
    queue,
    all ? queue.length : Math.max(CONFIRMING.fewest, most - POLISHING),
  );
  const ranOut = all !== null && ratios.length === queue.length && queue.length < all.length;
  if (!isTrusted(ratios) || ranOut || !(isSettled || bench.hasPrior)) return null;
  if (!isSettled) {
    const search = new QuickSearch(screened, constraints, found.plan);
    await polish(exact, search, constraints, most - ratios.length, CONFIRMING.fewest);
  }
  for (const count of share < 1 ? [] : range(constraints.most, 1)) {
    if (count === constraints.count) continue;
    const smaller = screened.ranked(
      (layout) => layout.length === count && constraints.emptySeats(layout).length === 0,
    );
    await confirm(
      exact,
      screened,
      smaller,
      Math.min(CONFIRMING.fewest, Math.floor(most / constraints.most / 4) || 1),
    );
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
  return { judge, plan, evaluations, isScreened: false, modes: coarse?.modes };
}

/** Null where the spectra do not suit the method, or disagree with the exact prediction. */
export async function searchQuickly(
  bench: Workbench,
  goal: Goal,
  all: Layout[] | null,
): Promise<Found | null> {
  if (!bench.suitsSpectra) return null;
  const screened = await searchBySpectra(bench, goal, 0, all);
  const judge = await confirmed(bench, goal, screened, all);
  return judge && { ...screened, judge, isScreened: true };
}
