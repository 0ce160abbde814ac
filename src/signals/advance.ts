import { bridged } from './band-pass';
import { resample } from './resample';

/**
 * Each row takes what was read `rows` later, which need not be a whole number. Past an end, it takes
 * `beyond`, or else the sample at that end.
 */
export function advanced(values: Float64Array, rows: number, beyond?: number): Float64Array {
  const last = values.length - 1;
  const whole = bridged(values);
  const moved = resample(whole, 1, { start: rows, newStep: 1, count: values.length });
  return moved.map((value, k) => {
    const nearest = values[Math.round(k + rows)] ?? beyond;
    if (Number.isNaN(nearest)) return NaN;
    return k + rows > last ? whole[last] : Number.isNaN(value) ? whole[0] : value;
  });
}
