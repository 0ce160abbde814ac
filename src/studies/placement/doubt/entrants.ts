// The layouts that real runs are to choose from. The spectra know of the doubt, as the estimator does not,
// so they misjudge most which kinds of sensor go well together. The entrants therefore differ in their kinds.
import { orRefusal } from '../../../errors';
import { groupedBy } from '../../../linalg/vector';
import type { SensorKind } from '../../../structure/quantities';
import type { Candidate, Layout } from '../layouts/candidates';
import type { Constraints } from '../layouts/constraints';
import { afterEachLoss, byMerit, Judge, type Judged, type Scorer } from '../search/judge';
import { type QuickPlan, QuickSearch } from '../search/quick';

export interface Screener {
  scorer: Scorer;
  robust: boolean;
  constraints: Constraints;
  plan: QuickPlan;
}

/** Each kind alone, and all the kinds but each one. */
function subsetsOf(kinds: SensorKind[]): SensorKind[][] {
  if (kinds.length < 2) return [];
  const lacking = kinds.map((kind) => kinds.filter((other) => other !== kind));
  return [...(kinds.length > 2 ? lacking : []), ...kinds.map((kind) => [kind])];
}

/** The best that a short search finds with fewer kinds, best first. */
export async function withFewerKinds({
  scorer,
  robust,
  constraints,
  plan,
}: Screener): Promise<Judged[]> {
  const found: Judged[] = [];
  for (const kinds of subsetsOf([...new Set(plan.shortlist.map(({ kind }) => kind))])) {
    const allowed = (some: Candidate[]): Candidate[] =>
      some.filter(({ kind }) => kinds.includes(kind));
    const judge = new Judge(scorer, robust);
    const search = new QuickSearch(judge, constraints, {
      ...plan,
      shortlist: allowed(plan.shortlist),
      near: (candidate) => allowed(plan.near(candidate)),
      width: 1,
      thorough: false,
      effort: plan.effort / 4,
      seeds: [],
    });
    await orRefusal(() => search.run(() => undefined));
    found.push(...judge.ranked((layout) => constraints.isMetBy(layout)).slice(0, 1));
  }
  return found.sort(byMerit);
}

/** A layout for another count or budget, cut down or grown to meet this one: once with each kind. */
export async function adapted(
  { scorer, robust, constraints, plan }: Screener,
  layout: Layout,
): Promise<Layout[]> {
  const judge = new Judge(scorer, robust);
  const search = new QuickSearch(judge, constraints, plan);
  let cut = [layout];
  while (cut.length > 0 && !constraints.canComplete(cut[0])) {
    const smaller = afterEachLoss(cut[0]).filter((one) => constraints.emptySeats(one).length === 0);
    cut = (await judge.rank(smaller)).map((one) => one.layout);
  }
  const grown: Layout[] = [];
  for (const ofKind of cut.length > 0
    ? groupedBy(plan.shortlist, ({ kind }) => kind).values()
    : []) {
    let [current] = cut;
    for (let next; (next = (await judge.rank(search.extensions(current, ofKind)))[0]);)
      current = next.layout;
    grown.push(current);
  }
  return [...grown, ...cut.slice(0, 3)].filter((one) => constraints.isMetBy(one));
}
