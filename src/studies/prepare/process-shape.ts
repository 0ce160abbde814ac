import type { Problem } from '../../estimators/method';
import { at, column } from '../../linalg/matrix';
import { peak, range, rms, sum } from '../../linalg/vector';
import { bridged } from '../../signals/band-pass';
import { powerSpectrum } from '../../signals/spectra/power';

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

/**
 * How the process noise is shared among [q; q̇], for a recording. A mode whose frequency is a little
 * wrong is pushed by a force in proportion to ω² q, so its noise follows how much it moves. Equal
 * shares would go mostly to high modes that never moved, and leave the load to explain the error.
 */
export function processShape(
  { dynamics, y, step = 1 }: Problem,
  eigenvalues: Float64Array,
): Float64Array {
  const { C } = dynamics;
  const r = eigenvalues.length;
  const readings = range(y.cols).map((j) => bridged(column(y, j)));
  const shares = readings.map((values) => sharesByMode(values, step, eigenvalues.map(Math.sqrt)));
  const powers = readings.map((values) => rms(values) ** 2);
  const pushes = eigenvalues.map((square, i) => {
    const gains = powers.map(
      (power, j) => (at(C, j, i) ** 2 / square + at(C, j, r + i) ** 2) / power,
    );
    // ω² times the variance of q̇ that would give the readings their shares.
    const push = (square * sum(shares.map((ofReading) => ofReading[i]))) / sum(gains);
    return Number.isFinite(push) ? push : 0;
  });
  const largest = peak(pushes) || 1;
  const rates = pushes.map((push) => push / largest);
  return Float64Array.of(...rates.map((rate, i) => rate / eigenvalues[i]), ...rates);
}
