// Layouts from the usual rules, which choose points and say nothing of kinds.
import { groupedBy } from '../../linalg/vector';
import { SENSOR_KINDS } from '../../structure/quantities';
import { byPosition, distinctSites, includesSite, type Site } from '../../structure/site';
import { type Candidate, type Layout, overlaps } from './layouts/candidates';
import type { Constraints } from './layouts/constraints';
import type { DesignCase } from './design-case';
import { effectivelyIndependent, evenlySpaced, pivoted, type PointChoice } from './points';

export const BASELINES: Record<string, PointChoice> = {
  'Even spacing': evenlySpaced,
  'Effective independence': effectivelyIndependent,
  'QR pivoting': pivoted,
};

/** The candidates of one kind, or of one instrument, of which a rule's layout is made. */
type Family = Set<Candidate>;

/** Adds as many of one family as the request allows, at the rule's points. */
function filledWith(
  design: DesignCase,
  constraints: Constraints,
  choose: PointChoice,
  layout: Layout,
  family: Family,
): Layout {
  const [{ kind }] = family;
  const taken = layout.filter((one) => one.kind === kind).map(({ sites }) => sites[0]);
  const free = [...family].filter((one) => !overlaps(layout, one));
  const points = distinctSites(free.map(({ sites }) => sites[0]))
    .filter((at) => !includesSite(taken, at))
    .sort(byPosition);
  const withOneAt = (sites: Site[]): Layout =>
    sites.reduce((grown, at) => {
      const found = constraints.choices
        .at(at)
        .find((one) => family.has(one) && !overlaps(grown, one));
      return found ? [...grown, found] : grown;
    }, layout);
  let count = 0;
  while (count < points.length && constraints.canComplete(withOneAt(points.slice(0, count + 1))))
    count++;
  return count > 0 ? withOneAt(choose(design, points, count, taken)) : layout;
}

/** A rule's layout for each allowed kind or instrument. Others make up what the points or the budget do not allow. */
export function layoutsByRule(
  design: DesignCase,
  constraints: Constraints,
  choose: PointChoice,
): Layout[] {
  const { candidates, seats } = constraints.choices;
  const forSale = SENSOR_KINDS.flatMap((kind) =>
    candidates.filter((one) => one.kind === kind && !one.kept),
  );
  const families = Array.from(
    groupedBy(forSale, ({ kind, sensors }) => `${kind} ${sensors[0].instrument}`).values(),
    (family) => new Set(family),
  );
  const layouts = families.map((preferred) => {
    const seated = seats.reduce<Layout>((layout, seat) => {
      if (seat.some((one) => layout.includes(one))) return layout;
      const fitting = seat.filter(
        (one) => one.kept ?? (!overlaps(layout, one) && constraints.canComplete([...layout, one])),
      );
      return [...layout, fitting.find((one) => preferred.has(one)) ?? fitting[0] ?? seat[0]];
    }, []);
    return [preferred, ...families].reduce(
      (layout, family) => filledWith(design, constraints, choose, layout, family),
      seated,
    );
  });
  const met = layouts.filter((layout) => constraints.isMetBy(layout));
  return met.length > 0 ? met : [constraints.cheapestCompletion([], constraints.count ?? 1)];
}
