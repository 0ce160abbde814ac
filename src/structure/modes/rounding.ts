import type { SparseMatrix } from '../../linalg/sparse';
import { forEachEntry } from '../../linalg/sparse-entries';

/** What assembly in double precision may leave in an entry, as a share of it. */
const ARITHMETIC = 8 * Number.EPSILON;
/** Numbers shorter than this were typed so, not rounded. */
const FEWEST_DIGITS = 4;
const DOUBLE_DIGITS = 15;
/** No file's rounding is taken to change an entry by more than this share. */
export const COARSEST_ROUNDING = 1e-3;

/** How far from zero the form xᵀA x may lie when its true value is zero. */
export interface Uncertainty {
  /** |x|ᵀ|A||x|: the size of the terms that cancel. */
  terms: number;
  /** From floating-point arithmetic alone. */
  arithmetic: number;
  /** From that, and from the digits to which the matrix seems to have been written. */
  total: number;
}

export function uncertaintyOf(a: SparseMatrix): (x: Float64Array) => Uncertainty {
  let errors: Map<number, number> | undefined;
  return (x) => {
    const known = (errors ??= roundingErrors(a));
    // Equal entries were rounded alike, so their errors add up. Different ones are independent.
    const weights = new Map<number, number>();
    if (known.size > 0) {
      forEachEntry(a, (i, j, value) => {
        const size = Math.abs(value);
        weights.set(size, (weights.get(size) ?? 0) + Math.sign(value) * x[i] * x[j]);
      });
    }
    let [worst, variance] = [0, 0];
    for (const [size, error] of known) {
      const effect = error * Math.abs(weights.get(size) ?? 0);
      worst += effect;
      variance += effect ** 2 / 3;
    }
    const terms = absoluteForm(a, x);
    const arithmetic = ARITHMETIC * terms;
    return { terms, arithmetic, total: arithmetic + Math.min(worst, 4 * Math.sqrt(variance)) };
  };
}

function absoluteForm({ rows, rowStart, columns, values }: SparseMatrix, x: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < rows; i++) {
    for (let entry = rowStart[i]; entry < rowStart[i + 1]; entry++) {
      sum += Math.abs(values[entry] * x[i] * x[columns[entry]]);
    }
  }
  return sum;
}

/** The largest error of each magnitude in the matrix that looks rounded. */
function roundingErrors(a: SparseMatrix): Map<number, number> {
  const isSingle = a.values.every((value) => Math.fround(value) === value);
  const written = new Map<number, { digits: number; exponent: number }>();
  let longest = 0;
  for (const value of a.values) {
    const size = Math.abs(value);
    if (written.has(size)) continue;
    const [mantissa, exponent] = size.toExponential(DOUBLE_DIGITS - 1).split('e');
    const digits = mantissa.replace(/0+$/, '').length - 1;
    if (digits === DOUBLE_DIGITS && !isSingle) return new Map();
    written.set(size, { digits, exponent: Number(exponent) });
    longest = Math.max(longest, digits);
  }
  const errors = new Map<number, number>();
  for (const [size, { digits, exponent }] of written) {
    // Nine digits tell any two single-precision numbers apart: more come from widening them.
    if (isSingle && longest > 9) errors.set(size, size * 2 ** -24);
    // A rounded number fills the format, but for a zero that it may end in by chance.
    else if (longest >= FEWEST_DIGITS && digits >= longest - 1) {
      errors.set(size, 10 ** (exponent + 1 - longest) / 2);
    }
  }
  return isExactSpringNetwork(a, errors) ? new Map() : errors;
}

/** True if each row sums to zero or to a clear support, which rounding would have upset. */
function isExactSpringNetwork(a: SparseMatrix, errors: Map<number, number>): boolean {
  for (let i = 0; i < a.rows; i++) {
    let [sum, terms, allowance] = [0, 0, 0];
    for (let entry = a.rowStart[i]; entry < a.rowStart[i + 1]; entry++) {
      const value = a.values[entry];
      if (value > 0 && a.columns[entry] !== i) return false;
      sum += value;
      terms += Math.abs(value);
      allowance += errors.get(Math.abs(value)) ?? 0;
    }
    const noise = ARITHMETIC * terms;
    if (Math.abs(sum) > noise && sum <= allowance + noise) return false;
  }
  return true;
}
