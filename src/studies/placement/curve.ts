// The least error that was found for other counts or budgets than the request's.
import { isInputError } from '../../errors';
import { LIMITS } from '../../limits';
import { range } from '../../linalg/vector';
import { evenSample } from '../../signals/thin';
import { costOf } from './candidates';
import { type Allowance, Constraints } from './constraints';

/** By count, it goes this far: so many times the request's, and at least so many more. */
const REACH = { times: 2, more: 3 };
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
