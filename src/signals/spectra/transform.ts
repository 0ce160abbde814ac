import FFT from 'fft.js';

export function powerOfTwoAbove(count: number): number {
  return 2 ** Math.max(2, Math.ceil(Math.log2(count)));
}

/** Filters by a real gain, a function of Hz, with no phase shift. The length is a power of two. */
export function applyGain(
  values: Float64Array,
  step: number,
  gain: (hertz: number) => number,
): Float64Array {
  const size = values.length;
  const fft = new FFT(size);
  const [spectrum, filtered] = [new Float64Array(2 * size), new Float64Array(2 * size)];
  fft.realTransform(spectrum, values);
  for (let bin = 0; bin <= size / 2; bin++) {
    const factor = gain(bin / (size * step));
    spectrum[2 * bin] *= factor;
    spectrum[2 * bin + 1] *= factor;
  }
  fft.completeSpectrum(spectrum);
  fft.inverseTransform(filtered, spectrum);
  return values.map((_, i) => filtered[2 * i]);
}

/**
 * The discrete Fourier transform of any number of samples, with no padding, as pairs of real and
 * imaginary parts. Bluestein's way: jk = (j² + k² − (k − j)²) / 2 makes it a convolution.
 */
export function exactTransform(values: Float64Array): Float64Array {
  const count = values.length;
  const size = powerOfTwoAbove(2 * count);
  const fft = new FFT(size);
  const [signal, chirp, a, b] = [0, 1, 2, 3].map(() => new Float64Array(2 * size));
  for (let k = 0; k < count; k++) {
    const angle = (Math.PI * ((k * k) % (2 * count))) / count;
    const turn = [Math.cos(angle), Math.sin(angle)];
    signal.set([values[k] * turn[0], -values[k] * turn[1]], 2 * k);
    chirp.set(turn, 2 * k);
    chirp.set(turn, 2 * ((size - k) % size));
  }
  fft.transform(a, signal);
  fft.transform(b, chirp);
  for (let i = 0; i < 2 * size; i += 2) {
    [a[i], a[i + 1]] = [a[i] * b[i] - a[i + 1] * b[i + 1], a[i] * b[i + 1] + a[i + 1] * b[i]];
  }
  fft.inverseTransform(b, a);
  const result = new Float64Array(2 * count);
  for (let i = 0; i < 2 * count; i += 2) {
    result[i] = b[i] * chirp[i] + b[i + 1] * chirp[i + 1];
    result[i + 1] = b[i + 1] * chirp[i] - b[i] * chirp[i + 1];
  }
  return result;
}
