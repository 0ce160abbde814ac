// The search from spectra, whose leading layouts another measure then judges.
import { batchesOf, range } from '../../../linalg/vector';
import type { Candidate, Layout } from '../layouts/candidates';
import { afterEachLoss, Judge, worstOfEach } from './judge';
import { type QuickPlan, QuickSearch } from './quick';
import { type Screening, screeningEffort } from '../spectra/screening';
import type { Goal, Workbench } from './workbench';

/** Of all the layouts, so many are kept in mind. */
const LEADING = 1500;
const BATCH = 4096;

export interface Screened {
  judge: Judge;
  plan: QuickPlan;
  evaluations: number;
}

function leadingOf(screening: Screening, layouts: Layout[], robust: boolean): Layout[] {
  const merits = batchesOf(layouts, BATCH).flatMap((some) =>
    robust ? worstOfEach(some, screening.aims(some.flatMap(afterEachLoss))) : screening.aims(some),
  );
  const worst = Float64Array.from(merits).sort()[Math.min(LEADING, merits.length) - 1];
  return range(layouts.length)
    .filter((i) => merits[i] <= worst)
    .slice(0, 2 * LEADING)
    .map((i) => layouts[i]);
}

/** Given `all` the layouts that meet the request, it tries each. `doubt` is in per cent. */
export async function searchBySpectra(
  bench: Workbench,
  goal: Goal,
  doubt: number,
  all: Layout[] | null,
): Promise<Screened> {
  const { screening, scorer } = bench.screening(doubt);
  const whole = bench.plan(goal, screeningEffort(bench.context.cases, doubt));
  const covered = (candidates: Candidate[]): Candidate[] =>
    candidates.filter((one) => screening.covers(one));
  const plan = {
    ...whole,
    shortlist: covered(whole.shortlist),
    near: (candidate: Candidate) => covered(whole.near(candidate)),
    seeds: whole.seeds.filter((layout) => covered(layout).length === layout.length),
    // Growth is then wanted only for the smaller layouts.
    ...(all && { width: 1 }),
  };
  const judge = new Judge(scorer, bench.robust);
  await new QuickSearch(judge, goal.constraints, plan).run((layout) => goal.onBest?.(layout));
  const evaluations = judge.evaluations + (all?.length ?? 0);
  if (all) await judge.rank(leadingOf(screening, all, bench.robust));
  return { judge, plan, evaluations };
}
