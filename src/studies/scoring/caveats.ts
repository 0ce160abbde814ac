import { METHODS } from '../../estimators/methods';
import type { Estimator } from '../../scenario/schema';
import { fitInUse, variationsFit } from '../prepare/fitted-model';
import type { PreparedStudy } from '../study';
import { isFreeDecay } from '../tuning/likelihood';

export const BRIDGED_CAVEAT =
  'The method cannot skip the samples that a faulty sensor lacks, so it is given straight lines across them, and the band does not know it.';

/** Why a method's ±2σ band may be narrower than its real error. */
export function bandCaveats(
  study: PreparedStudy,
  { method }: Estimator,
  truncated: boolean,
): string[] {
  const { model, structure, setup, truth } = study;
  const { assumes, hold } = METHODS[method];
  const available = structure.modes.eigenvalues.length;
  const causes: [boolean, string][] = [
    [truncated, 'PINV truncation biases the estimate, and the band leaves the bias out.'],
    [
      model.modeCount < available,
      `The model keeps ${model.modeCount} of ${available} modes, and the band leaves the others out.`,
    ],
    [
      study.wrongModel && !study.calibration?.summary.applied,
      fitInUse(study)
        ? "The band holds the saved model's own uncertainty, but not any change in the structure since its fit."
        : 'The model is wrong, and the band does not know it.',
    ],
    [
      !variationsFit(study),
      "The record is too long for the band to hold the calibrated model's own uncertainty.",
    ],
    [
      assumes !== 'known' && isFreeDecay(study.problem),
      "The readings only die away, as after a blow before the record began. Any load that is found may be the model's error.",
    ],
    [assumes === 'random-walk', 'The band holds only for a load that is a random walk.'],
    [
      truth !== undefined && hold !== undefined && hold !== setup.hold,
      `The method assumes the ${hold} hold, and the simulation uses the ${setup.hold} one.`,
    ],
  ];
  return causes.filter(([applies]) => applies).map(([, cause]) => cause);
}
