// Carries the uncertainty of a calibrated model into a method's bands.
import { unlessRefused } from '../../errors';
import type { SolveRequest } from '../../estimators/method';
import { varied } from '../../structure/adjust';
import { inputHistory, type ModalResponse, type RunUncertainty, withSpread } from '../histories';
import { fitInUse, variationsFit } from '../prepare/fitted-model';
import { withModel } from '../prepare/loaded-structure';
import { problemFor } from '../prepare/problem';
import type { PreparedStudy } from '../study';
import { type Settled, solveStudy } from './method-problem';

/** Runs the method again on each of the fitted model's variations. */
export function withModelUncertainty(
  study: PreparedStudy,
  { window, ...settled }: Settled & { window: number },
  estimate: ModalResponse,
  uncertainty: RunUncertainty,
): RunUncertainty {
  const { sensors, problem, noiseLevels } = study;
  const variations = fitInUse(study)?.variations ?? [];
  if (!variationsFit(study)) return uncertainty;
  const variants = variations.flatMap((variation) => {
    const loaded = withModel(study, varied(study, variation));
    const { errorShape, y } = problem;
    const other = {
      ...loaded,
      problem: { ...problemFor(loaded, sensors, y, noiseLevels), errorShape },
    };
    const request: SolveRequest = { windows: [window], uncertainty: 'none' };
    const means = unlessRefused(() => solveStudy(other, settled, request).means, []);
    return means.map((joint) => ({ model: loaded.model, joint, variation }));
  });
  if (variants.length === 0) return uncertainty;
  const spread = { estimate, variants };
  const inputVariance = withSpread(uncertainty.inputVariance, spread, inputHistory);
  return { ...uncertainty, inputVariance, spread };
}
