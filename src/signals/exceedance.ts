/** The chance that a standard normal variable is above z, to within 1e-7 (Abramowitz and Stegun 26.2.17). */
export function normalTail(z: number): number {
  if (z < 0) return 1 - normalTail(-z);
  const t = 1 / (1 + 0.2316419 * z);
  const series = [1.330274429, -1.821255978, 1.781477937, -0.356563782, 0.31938153].reduce(
    (total, coefficient) => (total + coefficient) * t,
    0,
  );
  return (series * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
}

/**
 * The chance that the true magnitude passed `limit`, given an estimate with Gaussian errors. Each
 * swing between two zero crossings counts once, at its likeliest sample, and the swings' errors are
 * taken as independent. Errors that persist from swing to swing make the real chance smaller.
 */
export function chanceOfExceeding(
  estimate: Float64Array,
  deviation: Float64Array,
  limit: number,
): number {
  let [logNever, nearest] = [0, Infinity];
  estimate.forEach((value, k) => {
    const margin = limit - Math.abs(value);
    nearest = Math.min(nearest, margin === 0 ? 0 : margin / deviation[k]);
    if (k + 1 < estimate.length && value >= 0 === estimate[k + 1] >= 0) return;
    logNever += Math.log1p(-normalTail(nearest));
    nearest = Infinity;
  });
  return Math.abs(Math.expm1(logNever));
}
