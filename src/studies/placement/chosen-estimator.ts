import { METHODS } from '../../estimators/methods';
import type { PlacementRequest } from '../../scenario/placement';
import type { Estimator, Scenario } from '../../scenario/schema';

/** The estimator that layouts are judged for. It is one of the scenario's, where that has the method. */
export function chosenEstimator({ estimators }: Scenario, { method }: PlacementRequest): Estimator {
  if (method) return estimators.find((one) => one.method === method) ?? { method };
  return (
    estimators.find((one) => one.method === 'latent') ??
    estimators.find((one) => METHODS[one.method].window !== 'none') ??
    estimators[0] ?? { method: 'latent' }
  );
}

/** Without the values that it lists for another number of loads, or that rest on knowing the truth. */
export function untuned(estimator: Estimator, loads: number): Estimator {
  const kept = Object.entries(estimator).filter(
    ([field, value]) =>
      !['tune', 'tuned', 'tunedFor'].includes(field) &&
      !(Array.isArray(value) && value.length !== loads),
  );
  return Object.fromEntries(kept) as Estimator;
}
