import FFT from 'fft.js';
import { powerOfTwoAbove } from './fourier';

/** |Σ x[k] exp(−2πi k bin / size)|², for the size / 2 bins below the highest frequency. */
export function periodogram(values: Float64Array, padding: number = 1): Float64Array {
  const size = powerOfTwoAbove(padding * values.length);
  const [padded, spectrum] = [new Float64Array(size), new Float64Array(2 * size)];
  padded.set(values);
  new FFT(size).realTransform(spectrum, padded);
  return Float64Array.from(
    { length: size / 2 },
    (_, bin) => spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2,
  );
}
