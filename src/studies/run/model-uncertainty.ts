// Carries the uncertainty of a calibrated model into a method's bands.
import { Refusal } from '../../errors';
import { type MethodId, METHODS } from '../../estimators/methods';
import { solve } from '../../estimators/solve';
import type { Uncertainty } from '../../estimators/system';
import { varied } from '../../structure/adjust';
import { inputHistory, type ModalResponse, type RunUncertainty, withSpread } from '../histories';
import { fitInUse, variationsFit } from '../prepare/fitted-model';
import { withModel } from '../prepare/loaded-structure';
import { problemFor } from '../prepare/problem';
import type { PreparedStudy } from '../study';
import { type MethodParameters, withParameters } from '../tuning/parameters';
import { problemOf } from './method-problem';

/** Runs the method again on each of the fitted model's variations. */
export function withModelUncertainty(
  study: PreparedStudy,
  {
    method,
    parameters,
    window,
  }: { method: MethodId; parameters: MethodParameters; window: number },
  estimate: ModalResponse,
  uncertainty: Uncertainty,
): RunUncertainty {
  const { sensors, problem, noiseLevels } = study;
  const variations = fitInUse(study)?.variations ?? [];
  if (!variationsFit(study)) return uncertainty;
  const variants = variations.flatMap((variation) => {
    const loaded = withModel(study, varied(study, variation));
    const other = { ...loaded, problem: problemFor(loaded, sensors, problem.y, noiseLevels) };
    try {
      const { means } = solve(
        METHODS[method],
        withParameters(problemOf(other, method), parameters),
        {
          windows: [window],
          uncertainty: 'none',
        },
      );
      return [{ model: loaded.model, joint: means[0], variation }];
    } catch (error) {
      if (error instanceof Refusal) return [];
      throw error;
    }
  });
  if (variants.length === 0) return uncertainty;
  const spread = { estimate, variants };
  const inputVariance = withSpread(uncertainty.inputVariance, spread, inputHistory);
  return { ...uncertainty, inputVariance, spread };
}
