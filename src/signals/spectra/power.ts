import FFT from 'fft.js';
import { powerOfTwoAbove } from './transform';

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

export interface Spectrum {
  hertz: Float64Array;
  /** One-sided, in unit² / Hz. */
  density: Float64Array;
}

const LONGEST_SEGMENT = 4096;

/** Welch's estimate, with Hann windows that overlap by half. */
export function powerSpectrum(values: Float64Array, step: number): Spectrum {
  const size = Math.min(LONGEST_SEGMENT, powerOfTwoAbove(values.length / 6));
  const fft = new FFT(size);
  const hann = Float64Array.from({ length: size }, (_, i) => Math.sin((Math.PI * i) / size) ** 2);
  const [spectrum, density] = [new Float64Array(2 * size), new Float64Array(size / 2 - 1)];
  // The window's squares, over the samples that are present.
  let weights = 0;
  for (let start = 0; start + size <= values.length; start += size / 2) {
    const segment = hann.map((weight, i) => {
      if (Number.isNaN(values[start + i])) return 0;
      weights += weight ** 2;
      return weight * values[start + i];
    });
    fft.realTransform(spectrum, segment);
    for (let bin = 1; bin < size / 2; bin++) {
      density[bin - 1] += spectrum[2 * bin] ** 2 + spectrum[2 * bin + 1] ** 2;
    }
  }
  const factor = weights > 0 ? (2 * step) / weights : 0;
  return {
    hertz: density.map((_, i) => (i + 1) / (size * step)),
    density: density.map((power) => power * factor),
  };
}
