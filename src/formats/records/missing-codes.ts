// Numbers that loggers write in place of a sample that they lack.

type Samples = Float64Array | number[];

/** From 999 to 999999999, and each with up to four more nines after the point. */
const NINES = [3, 4, 5, 6, 7, 8, 9].flatMap((digits) =>
  [0, 1, 2, 3, 4].map((decimals) => Number(`${'9'.repeat(digits)}.${'9'.repeat(decimals)}`)),
);
/** Campbell's loggers write 6999 and 7999, and well logs 999.25. */
const OF_EITHER_SIGN = [...NINES, 6999, 7999, 8888, 999.25, 32_767, 2 ** 31 - 1, 1e20];
const CODES = new Set([
  ...OF_EITHER_SIGN.flatMap((code) => [code, -code]),
  ...[-99, -99.9, -99.99, -(2 ** 15), 2 ** 16 - 1, -(2 ** 31), 2 ** 32 - 1],
]);
const LEAST_CODE = 99;
/** No measurement is so large. Instruments write 9.9e37, netCDF 9.97e36, and others 3.4e38. */
const BEYOND_MEASURE = 1e30;
/** How many times its largest value, or its largest change, a signal does not leap. */
const LEAP = 3;

function mayBeCode(value: number): boolean {
  const size = Math.abs(value);
  return size >= LEAST_CODE && (size >= BEYOND_MEASURE || CODES.has(value));
}

/** In place. */
export function markMissing(values: Samples, code: number, name: string, notes: string[]): void {
  let count = 0;
  for (let i = 0; i < values.length; i++) {
    if (values[i] !== code) continue;
    values[i] = NaN;
    count++;
  }
  if (count === 0) return;
  notes.push(
    `"${name}" has ${code} in ${count} of its ${values.length} samples, which was taken as the ` +
      'code for a missing one.',
  );
}

export const noteOnDoubtfulCode = (name: string, code: number): string =>
  `"${name}" holds ${code}, which was kept. If it stands for a missing sample, replace it.`;

/** Marks, in place, the usual codes that the signal around them shows to be no samples of it. */
export function markUsualCodes(values: Samples, name: string, notes: string[]): void {
  if (!values.some(mayBeCode)) return;
  const { leaps, lowest, highest, largestChange } = survey(values);
  // A long list of huge numbers is a signal in a strange unit.
  if (leaps.size > CODES.size) return;
  for (const [code, own] of leaps) {
    const sorted = Float64Array.from(own).sort();
    const [usualLeap = 0, longestLeap = 0] = [sorted.at((own.length - 1) >> 1), sorted.at(-1)];
    const isBeyond = Math.max(lowest - code, code - highest) > (highest - lowest) / 4;
    // Noise changes as fast as a code does, but does not come back to one far value.
    const isAbrupt = longestLeap > (code < 0 && isBeyond ? 0.5 : 1) * largestChange;
    const standsOut =
      usualLeap > LEAP * largestChange ||
      Math.abs(code) > LEAP * Math.max(-lowest, highest) ||
      (isAbrupt && isBeyond && values.indexOf(code) < values.lastIndexOf(code));
    // Beside a single level, it may be an ideal pulse or step.
    const isCode =
      Math.abs(code) >= BEYOND_MEASURE ||
      (highest > lowest ? standsOut : highest < lowest && code < -LEAST_CODE);
    if (isCode) markMissing(values, code, name, notes);
    else if (isAbrupt) notes.push(noteOnDoubtfulCode(name, code));
  }
}

interface Survey {
  /** For each code: how far it is from the ordinary samples at the ends of its runs. */
  leaps: Map<number, number[]>;
  /** Of the ordinary samples. */
  lowest: number;
  highest: number;
  largestChange: number;
}

function survey(values: Samples): Survey {
  const leaps = new Map<number, number[]>();
  let [lowest, highest, largestChange] = [Infinity, -Infinity, 0];
  const isOrdinary = (value: number = NaN): boolean => !Number.isNaN(value) && !mayBeCode(value);
  let [last, lastAt] = [NaN, 0];
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (isOrdinary(value)) {
      [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];
      largestChange = Math.max(largestChange, Math.abs(value - last) / (i - lastAt) || 0);
      [last, lastAt] = [value, i];
    } else if (!Number.isNaN(value)) {
      const own = leaps.get(value) ?? [];
      for (const beside of [values[i - 1], values[i + 1]]) {
        if (isOrdinary(beside)) own.push(Math.abs(value - beside));
      }
      leaps.set(value, own);
    }
  }
  return { leaps, lowest, highest, largestChange };
}
