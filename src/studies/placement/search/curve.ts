// The least error that is found for other counts or budgets than the request's.
import { isInputError, orRefusal } from '../../../errors';
import { LIMITS } from '../../../limits';
import { range } from '../../../linalg/vector';
import { evenSample } from '../../../signals/thin';
import { costOf, type Layout } from '../layouts/candidates';
import { type Allowance, Constraints } from '../layouts/constraints';
import type { Designer } from './designer';
import { nameOf } from './judge';
import type { Measure } from '../measure';
import type { CurvePoint } from '../types';

/** By count, it goes this far: so many times the request's, and at least so many more. */
const REACH = { times: 2, more: 3 };
/** The share of a whole search's effort that each other point gets. */
export const CURVE_SHARE = 0.2;
const MOST_POINTS = 8;
/** By cost, at these multiples of the budget. */
const BUDGETS = [0.25, 0.5, 0.75, 1.5, 2];

/** Those that some layout meets, least first, without the request's own. By cost, no count binds them. */
export function otherConstraints(own: Constraints, robust: boolean): Constraints[] {
  const { choices, budget, most } = own;
  const least = Math.max(1, own.cheapestCompletion([], 0).length);
  const furthest = Math.min(
    LIMITS.sensors,
    Math.max(REACH.times * most - least + 1, most + REACH.more),
  );
  const cheapest = costOf(own.cheapestCompletion([], least));
  const allowances: Allowance[] =
    budget === undefined
      ? evenSample(range(furthest - least + 1, least), MOST_POINTS)
          .filter((count) => count !== most)
          .map((count) => ({ count }))
      : [...new Set(BUDGETS.map((share) => Math.max(cheapest, share * budget)))]
          .filter((one) => one !== budget)
          .map((one) => ({ budget: one }));
  return allowances.flatMap((allowance) => {
    try {
      return [new Constraints(choices, { ...allowance, robust })];
    } catch (error) {
      if (isInputError(error)) return [];
      throw error;
    }
  });
}

export function pointOf(
  layout: Layout,
  { sensors, cost, aimed, floor, spread }: Omit<CurvePoint, 'count'>,
): CurvePoint {
  return {
    count: layout.length,
    cost,
    sensors,
    aimed,
    floor: Math.min(aimed, floor),
    ...(spread && { spread }),
  };
}

/** A point for each of the `others` that has a layout of its own. It works outwards from the answer. */
export async function* pointsAround(
  { layout: answer, constraints }: { layout: Layout; constraints: Constraints },
  others: Constraints[],
  designer: Designer,
  measure: Measure,
): AsyncGenerator<CurvePoint> {
  const isSmaller = ({ budget, most }: Constraints): boolean =>
    (budget ?? most) < (constraints.budget ?? constraints.most);
  const seen = new Set([nameOf(answer)]);
  for (const side of [
    others.filter(isSmaller).reverse(),
    others.filter((one) => !isSmaller(one)),
  ]) {
    let neighbour = answer;
    for (const other of side) {
      const goal = { constraints: other, share: CURVE_SHARE, seeds: [], neighbour };
      const design = await orRefusal(() => designer.design(goal));
      if ('refused' in design || seen.has(nameOf(design.layout))) continue;
      const { layout, floor } = design;
      seen.add(nameOf(layout));
      const [{ aimed, ...measured }] = await measure.of([layout]);
      if (aimed === null) continue;
      neighbour = layout;
      yield pointOf(layout, { ...measured, aimed, floor });
    }
  }
}
