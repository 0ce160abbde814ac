// How a model's error is shared among the modes. A mode whose frequency is a little wrong is pushed by
// a force in proportion to ω² q, so its error follows how much it moves. Equal shares would go mostly
// to high modes that never moved, and leave the load to explain the error.
import type { Problem } from '../../estimators/method';
import { at, column, type Matrix } from '../../linalg/matrix';
import { peak, range, rms, sum } from '../../linalg/vector';
import { bridged } from '../../signals/band-pass';
import { powerSpectrum } from '../../signals/spectra/power';
import { withoutMean } from '../../signals/statistics';

/** For each mode, the share of a reading's power that lies nearer to its frequency than to another's. */
function sharesByMode(readings: Float64Array, step: number, omegas: Float64Array): number[] {
  const edges = omegas.map((omega, i) => Math.sqrt(omega * (omegas[i + 1] ?? Infinity)));
  const { hertz, density } = powerSpectrum(readings, step);
  const shares = Array<number>(omegas.length).fill(0);
  const total = sum(density);
  hertz.forEach((one, k) => {
    shares[edges.findIndex((edge) => 2 * Math.PI * one < edge)] += density[k] / total;
  });
  return shares;
}

/** ω² times the variance of each q̇ that would give the readings their power near its frequency. */
function pushesOf({ dynamics, y, step = 1 }: Problem, eigenvalues: Float64Array): Float64Array {
  const { C } = dynamics;
  const r = eigenvalues.length;
  const readings = range(y.cols).map((j) => bridged(column(y, j)));
  const shares = readings.map((values) => sharesByMode(values, step, eigenvalues.map(Math.sqrt)));
  const powers = readings.map((values) => rms(values) ** 2);
  return eigenvalues.map((square, i) => {
    const gains = powers.map(
      (power, j) => (at(C, j, i) ** 2 / square + at(C, j, r + i) ** 2) / power,
    );
    const push = (square * sum(shares.map((ofReading) => ofReading[i]))) / sum(gains);
    return Number.isFinite(push) ? push : 0;
  });
}

/** The diagonal of Q on [q; q̇], for a Qx of 1. */
export function processShape(problem: Problem, eigenvalues: Float64Array): Float64Array {
  const pushes = pushesOf(problem, eigenvalues);
  const largest = peak(pushes) || 1;
  const rates = pushes.map((push) => push / largest);
  return Float64Array.of(...rates.map((rate, i) => rate / eigenvalues[i]), ...rates);
}

/**
 * The diagonal of Q for an ε of 1: in each step, q slips by Δt times the RMS of q̇. At the mode's own
 * frequency that acts as a force of ω² q, and unlike a force on q̇ it cannot pass for a slow load.
 * The slips are white, with the power that they have in the `passed` share of the spectrum.
 */
const slipsOf = (rateVariances: Float64Array, step: number, passed: number): Float64Array =>
  Float64Array.of(
    ...rateVariances.map((variance) => (variance * step ** 2) / passed),
    ...rateVariances.map(() => 0),
  );

/** With the modes' motion taken from an estimate of [x; p]. One that is quicker than the step slips by q. */
export function errorShapeIn(
  estimate: Matrix,
  eigenvalues: Float64Array,
  step: number,
  passed: number,
): Float64Array {
  const rates = eigenvalues.map(
    (square, i) => (square * rms(withoutMean(column(estimate, i))) ** 2) / (1 + square * step ** 2),
  );
  return slipsOf(rates, step, passed);
}

/** With each mode given the readings' power near its frequency, which takes no estimate. */
export function errorShapeByFrequency(
  problem: Problem,
  eigenvalues: Float64Array,
  passed: number,
): Float64Array {
  const rates = pushesOf(problem, eigenvalues).map((push, i) => push / eigenvalues[i] || 0);
  return slipsOf(rates, problem.step ?? 1, passed);
}
