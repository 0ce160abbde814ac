type Pair = [number, number];

/** After this many decay times nothing of the past is left, and τ² cannot yet overflow. */
const FORGOTTEN = 1000;

/**
 * One step of a Matérn-3/2 process of unit variance, on [p; ṗ ℓ / √3], whose stationary covariance
 * is I. `relativeStep` is the time step over the time scale ℓ.
 */
export function maternStep(relativeStep: number): Record<'transition' | 'noise', [Pair, Pair]> {
  const tau = Math.min(Math.sqrt(3) * relativeStep, FORGOTTEN);
  const decay = Math.exp(-tau);
  // noise = I − F Fᵀ. Its first entry is of order τ³, so a short step takes it from the series.
  let first = 1 - decay ** 2 * (1 + 2 * tau + 2 * tau ** 2);
  if (tau < 0.5) {
    first = 0;
    for (let k = 3, term = (2 * tau) ** 3 / 6; k < 22; term *= (2 * tau) / ++k) first += term;
    first *= decay ** 2;
  }
  const cross = 2 * (tau * decay) ** 2;
  return {
    transition: [
      [decay * (1 + tau), decay * tau],
      [-decay * tau, decay * (1 - tau)],
    ],
    noise: [
      [first, cross],
      [cross, first + 4 * tau * decay ** 2],
    ],
  };
}

/** A draw from the process, started at its stationary covariance. */
export function maternDraw(count: number, relativeStep: number, draw: () => number): Float64Array {
  const { transition: F, noise } = maternStep(relativeStep);
  const l11 = Math.sqrt(noise[0][0]);
  const l21 = l11 > 0 ? noise[0][1] / l11 : 0;
  const l22 = Math.sqrt(noise[1][1] - l21 ** 2);
  let [value, rate] = [draw(), draw()];
  return Float64Array.from({ length: count }, () => {
    const [a, b] = [draw(), draw()];
    [value, rate] = [
      F[0][0] * value + F[0][1] * rate + l11 * a,
      F[1][0] * value + F[1][1] * rate + l21 * a + l22 * b,
    ];
    return value;
  });
}
