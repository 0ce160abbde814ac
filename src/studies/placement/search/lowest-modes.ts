// Searches on a coarse model where one agrees with the whole model, which then judges what is found.
import type { Layout } from '../layouts/candidates';
import { coarseModeCounts } from '../prediction/coarse';
import type { DesignCase } from '../design-case';
import { byMerit, type Judge, type Judged } from './judge';

/** The two models agree if their aims differ by no more than this share. */
const AGREEMENT = 0.02;
/** A layout that is this many times worse than the leader is taken to be so on the whole model too. */
const OUT_OF_REACH = 1 + 5 * AGREEMENT;

export interface Coarsening {
  modes: number;
  evaluations: number;
}

async function agreeOn(layouts: Layout[], coarse: Judge, whole: Judge): Promise<boolean> {
  const [rough, exact] = [await coarse.rank(layouts), await whole.rank(layouts)];
  const near = (a: Judged, b: Judged | undefined): boolean =>
    (['aim', 'worstAfterLoss'] as const).every(
      (merit) => Math.abs((a[merit] ?? 0) - (b?.[merit] ?? 0)) <= AGREEMENT * (a[merit] ?? 0),
    );
  return (
    exact.some(({ aim }) => aim !== null) &&
    exact.every((one) =>
      near(
        one,
        rough.find(({ name }) => name === one.name),
      ),
    )
  );
}

/** The frontier ends at the winner, so a larger layout matters only if it may yet win. */
function stillMatters(other: Judged, leader: Judged): boolean {
  const merit = ({ worstAfterLoss, aim }: Judged): number => worstAfterLoss ?? aim ?? Infinity;
  return (
    other.layout.length <= leader.layout.length || merit(other) <= OUT_OF_REACH * merit(leader)
  );
}

/**
 * Leaves the best layout of each count with `whole`. A coarse model must agree with it on the
 * `probes` before the search, and on the leader after it. Null where `whole` did the search.
 */
export async function searchOnLowestModes(
  design: DesignCase,
  whole: Judge,
  onModes: (modes: number) => Judge,
  probes: Layout[],
  search: (judge: Judge) => Promise<void>,
): Promise<Coarsening | null> {
  for (const modes of coarseModeCounts(design)) {
    const coarse = onModes(modes);
    if (!(await agreeOn(probes, coarse, whole))) continue;
    await search(coarse);
    const [leader] = coarse.best.toSorted(byMerit);
    if (!(await agreeOn([leader.layout], coarse, whole))) continue;
    const kept = coarse.best.filter((other) => stillMatters(other, leader));
    await whole.rank(kept.map(({ layout }) => layout));
    return { modes, evaluations: coarse.evaluations };
  }
  await search(whole);
  return null;
}
