// Where in a record the motion is.
import { column, type Matrix } from '../linalg/matrix';
import { range, rms, sum } from '../linalg/vector';
import { liveliest } from './spectra/lines';
import { present } from './statistics';

/** The `count` rows in a row, or all, that hold the most of the channels' energy. */
export function liveliestRows(y: Matrix, count: number): [from: number, to: number] {
  if (y.rows <= count) return [0, y.rows];
  const columns = range(y.cols).map((j) => column(y, j));
  const from = Math.max(0, liveliest(columns, new Uint8Array(y.rows), count)[1] - count);
  return [from, from + count];
}

/** A record is judged in this many parts, and the strong ones hold this share of its energy. */
const [PARTS, STRONG] = [50, 0.9];

/** Whether each row lies in one of the parts of the record where the motion is strong. */
export function strongRows(y: Matrix): boolean[] {
  const sizes = range(y.cols).map((j) => rms(present(column(y, j))));
  const partOf = (k: number): number => Math.floor((k * PARTS) / y.rows);
  const energies = new Float64Array(PARTS);
  y.data.forEach((value, i) => {
    energies[partOf(Math.floor(i / y.cols))] += (value / sizes[i % y.cols]) ** 2 || 0;
  });
  let wanted = STRONG * sum(energies);
  const least = energies.toSorted().findLast((energy) => (wanted -= energy) <= 0) ?? 0;
  return range(y.rows).map((k) => energies[partOf(k)] >= least);
}

/** The mean square about each row, over one of those parts. */
export function localPower(values: Float64Array): Float64Array {
  const reach = Math.ceil(values.length / PARTS / 2);
  const totals = new Float64Array(values.length + 1);
  values.forEach((value, k) => (totals[k + 1] = totals[k] + value ** 2));
  return values.map((_, k) => {
    const [from, to] = [Math.max(0, k - reach), Math.min(values.length, k + reach + 1)];
    return (totals[to] - totals[from]) / (to - from);
  });
}
