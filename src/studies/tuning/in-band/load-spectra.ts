// The power of each load at each spectral line, as a method's values have it.
import type { Method, Problem } from '../../../estimators/method';
import { processOf } from '../../../estimators/priors';
import type { Process } from '../../../estimators/priors/prior';
import { multiply } from '../../../linalg/dense';
import { add, at, diagonalOf, identity, row } from '../../../linalg/matrix';
import { range, sum } from '../../../linalg/vector';

/** h Σ hᴴ, where h is the first row of (I − F w)⁻¹ and w = e^(−iωΔt). */
function spectrumOf({ transition, noise }: Process, angles: Float64Array): Float64Array {
  const n = transition.rows;
  // Faddeev and LeVerrier: (I − F w)⁻¹ = Σ Bₖ wᵏ / Σ cₖ wᵏ.
  const [numerators, denominator] = [[identity(n)], [1]];
  for (let k = 1; k <= n; k++) {
    const product = multiply(transition, numerators[k - 1]);
    denominator.push(-sum(diagonalOf(product)) / k);
    numerators.push(add(product, identity(n), denominator[k]));
  }
  const polynomials = [
    ...range(n).map((j) => numerators.slice(0, n).map((B) => row(B, 0)[j])),
    denominator,
  ];
  const [re, im] = [new Float64Array(n + 1), new Float64Array(n + 1)];
  return angles.map((angle) => {
    const [c, s] = [Math.cos(angle), -Math.sin(angle)];
    for (let j = 0; j <= n; j++) {
      let [a, b] = [0, 0];
      for (let k = polynomials[j].length - 1; k >= 0; k--) {
        const turned = a * c - b * s + polynomials[j][k];
        b = a * s + b * c;
        a = turned;
      }
      re[j] = a;
      im[j] = b;
    }
    let power = 0;
    for (let i = 0; i < n; i++)
      for (let j = 0; j < n; j++) power += noise.data[i * n + j] * (re[i] * re[j] + im[i] * im[j]);
    return power / (re[n] ** 2 + im[n] ** 2);
  });
}

export function totalSpectrum(processes: Process[], angles: Float64Array): Float64Array {
  const spectra = processes.map((process) => spectrumOf(process, angles));
  return angles.map((_, i) => sum(spectra.map((spectrum) => spectrum[i])));
}

/** A load of which nothing is assumed has infinite power. A known one is no part of the list. */
export function loadSpectra(
  { assumes }: Method,
  { priors = [], Qp, step = 1, dynamics }: Problem,
  angles: Float64Array,
): Float64Array[] {
  if (assumes === 'known') return [];
  if (assumes === 'prior')
    return priors.map((values) => spectrumOf(processOf(values, step), angles));
  return range(dynamics.G.cols).map((j) =>
    angles.map((angle) =>
      assumes === 'random-walk' && Qp ? at(Qp, j, j) / (2 * Math.sin(angle / 2)) ** 2 : Infinity,
    ),
  );
}
