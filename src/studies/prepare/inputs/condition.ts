import { InputError } from '../../../errors';
import type { Measured } from '../../../scenario/setup';
import { bandPass } from '../../../signals/band-pass';
import { present, withoutMean } from '../../../signals/statistics';

export function conditioned(
  values: Float64Array,
  step: number,
  measurements: Measured['measurements'],
): Float64Array {
  const samples = present(values);
  if (samples.every((value) => value === samples[0])) {
    throw new InputError(
      'The column never changes, so it says nothing. Choose another, or remove it.',
    );
  }
  const { removeMean, band } = measurements;
  const centred = removeMean ? withoutMean(values) : values;
  return band ? bandPass(centred, step, ...band) : centred;
}
