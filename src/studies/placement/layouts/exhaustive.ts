import { type Candidate, type Layout, overlaps } from './candidates';
import type { Constraints } from './constraints';

/** Told each layout, and says whether to go on. */
type Visit = (layout: Layout) => boolean;

/** The layout, with each choice of candidates from `first` on that meets the request. */
function complete(
  constraints: Constraints,
  layout: Layout,
  free: Candidate[],
  first: number,
  visit: Visit,
): boolean {
  const { count, most, budget } = constraints;
  if (layout.length >= (count ?? 1) && !visit(layout)) return false;
  if (layout.length === most) return true;
  const needed = Math.max(1, (count ?? 0) - layout.length);
  for (let i = first; i + needed <= free.length; i++) {
    // They get dearer, so once the next few are too dear, all are.
    if (budget !== undefined && !constraints.affords([...layout, ...free.slice(i, i + needed)]))
      break;
    if (overlaps(layout, free[i])) continue;
    if (!complete(constraints, [...layout, free[i]], free, i + 1, visit)) return false;
  }
  return true;
}

/** Each layout once: a seat takes the first of its candidates that the layout holds. */
function seat(constraints: Constraints, layout: Layout, free: Candidate[], visit: Visit): boolean {
  const [empty] = constraints.emptySeats(layout);
  if (!empty) return complete(constraints, layout, free, 0, visit);
  return empty.every((candidate, i) => {
    const [seated, passed] = [[...layout, candidate], empty.slice(0, i + 1)];
    const fits = candidate.kept ?? (free.includes(candidate) && !overlaps(layout, candidate));
    if (!fits || !constraints.canComplete(seated)) return true;
    return seat(
      constraints,
      seated,
      free.filter((other) => !passed.includes(other)),
      visit,
    );
  });
}

/** How many ways there are to choose the free places, where only a count limits them. */
function combinations({ count, budget, choices: { candidates, seats } }: Constraints): number {
  const distinct = new Set(candidates.map(({ slots }) => slots[0])).size;
  if (
    count === undefined ||
    budget !== undefined ||
    candidates.some(({ slots }) => slots.length > 1)
  )
    return 0;
  let ways = 1;
  for (let i = 0; i < count - seats.length; i++) ways *= (distinct - seats.length - i) / (i + 1);
  return Math.floor(ways);
}

/** Every layout that meets the request, or null if there are more than `limit`. */
export function everyLayout(constraints: Constraints, limit: number): Layout[] | null {
  if (combinations(constraints) > limit) return null;
  const layouts: Layout[] = [];
  const isAll = seat(
    constraints,
    [],
    constraints.choices.candidates,
    (layout) => layouts.push(layout) <= limit,
  );
  return isAll ? layouts : null;
}
