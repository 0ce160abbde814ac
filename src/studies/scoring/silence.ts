import { type MethodId, METHODS } from '../../estimators/methods';
import type { Uncertainty } from '../../estimators/system';
import { column } from '../../linalg/matrix';
import { mean, range, rms } from '../../linalg/vector';
import { inputHistory, type ModalResponse } from '../histories';
import type { PreparedStudy } from '../study';

/** An estimate smaller than this share of its own deviation is the prior's, not the readings'. */
const FAINT = 0.4;

/** Where the readings say nothing of a load, a method with a prior answers with a flat line. */
export function silenceWarning(
  { model, recordings }: PreparedStudy,
  method: MethodId,
  response: ModalResponse,
  { inputVariance }: Uncertainty,
): string | undefined {
  if (METHODS[method].assumes === 'nothing' || METHODS[method].assumes === 'known')
    return undefined;
  const loads = inputHistory(response);
  const silent = range(loads.cols).filter(
    (j) => rms(column(loads, j)) < FAINT * Math.sqrt(mean(column(inputVariance, j))),
  );
  if (silent.length === 0) return undefined;
  const which =
    model.loads.length === 1 ? 'the load' : `load ${silent.map((j) => j + 1).join(' or ')}`;
  const cure = recordings
    ? 'Either none acted, or the model is too far from the structure: check its units, or fit it to the readings.'
    : 'It is lost in the noise: add a sensor near it, or a quieter one.';
  return `On this model the readings say almost nothing of ${which}, so the flat estimate is no answer. ${cure}`;
}
