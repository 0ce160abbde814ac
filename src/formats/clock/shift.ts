/** Figures of the larger term that a sum keeps. The rest is rounding. */
const FIGURES = 14;

/** `time + by` as it would be written, so that 80.5 less 80.2 is 0.3. */
export function shifted(time: number, by: number): number {
  if (by === 0) return time;
  const figuresBeforePoint = Math.ceil(Math.log10(Math.max(Math.abs(time), Math.abs(by))));
  return Number((time + by).toFixed(Math.min(100, Math.max(0, FIGURES - figuresBeforePoint))));
}

/** To show: what the clock reads `elapsed` seconds after a first sample at `origin`. */
export const clockReading = (origin: number, elapsed: number): number =>
  shifted(Number(elapsed.toPrecision(6)), origin);

export const clockTime = (origin: number, elapsed: number): string =>
  `${clockReading(origin, elapsed)} s`;
