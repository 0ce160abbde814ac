// Every spectral line within a band, or a weighted sample of them that stands for all.
import { column, generate, type Matrix } from '../../linalg/matrix';
import { mean, range, sum } from '../../linalg/vector';
import { type Band, butterworthPower } from '../band-pass';
import { liveliestRows } from '../lively';
import { withoutMean } from '../statistics';
import { exactTransform } from './transform';

export interface BandLines {
  /** ωΔt of each line. */
  angles: Float64Array;
  /** How many of the record's lines each stands for. */
  weights: Float64Array;
  /**
   * Two rows for each line, the real parts and then the imaginary ones, and a column for each
   * channel. White noise has its own variance as its mean square here.
   */
  values: Matrix;
}

const LONGEST_STRETCH = 2 ** 16;
/** The share of a stretch over which each end fades, since a jump or a quick fade would spread to far lines. */
const FADE = 0.25;

function faded(values: Float64Array): Float64Array {
  const count = values.length;
  const window = values.map((_, k) => {
    const depth = Math.min(k + 0.5, count - k - 0.5) / (FADE * count);
    return depth < 1 ? Math.sin((Math.PI * depth) / 2) ** 2 : 1;
  });
  const norm = Math.sqrt(sum(window.map((weight) => weight ** 2)));
  return withoutMean(values).map((value, k) => (value * window[k]) / norm);
}

/** The numbers of the lines within the band, in a record of so many rows. */
export function linesWithin(rows: number, step: number, [low, high]: Band): number[] {
  const count = Math.min(rows, LONGEST_STRETCH);
  const first = Math.max(1, Math.ceil(low * count * step));
  const last = Math.min(Math.ceil(count / 2) - 1, Math.floor(high * count * step));
  return range(Math.max(0, last - first + 1), first);
}

/**
 * About `most` of the lines, each with the inverse of its chance of being taken. A strong line and
 * a low one are likelier to be, so that neither a tone nor a slow motion is missed.
 */
function sampled(
  lines: number[],
  powers: number[],
  most: number,
): [line: number, weight: number][] {
  if (lines.length <= most) return lines.map((line) => [line, 1]);
  const [power, slowness] = [sum(powers) || 1, sum(lines.map((line) => 1 / line))];
  let due = 0.5;
  return lines.flatMap((line, i): [number, number][] => {
    const share = (2 / lines.length + powers[i] / power + 1 / line / slowness) / 4;
    const chance = Math.min(1, most * share);
    if ((due += chance) < 1) return [];
    due -= 1;
    return [[line, 1 / chance]];
  });
}

/** The rows from which lines are taken. */
export const rowsForLines = (y: Matrix): number[] => liveliestRows(y, LONGEST_STRETCH);

/**
 * `y` has no gaps. With a `band` it has been through `bandPass`, whose gain is undone. The lines are
 * of `rows` as they stand, or if those are left out, of the liveliest rows with their ends faded.
 */
export function bandLinesOf(
  y: Matrix,
  { step, band, most, rows }: { step: number; band?: Band; most: number; rows?: number[] },
): BandLines & { passed: Float64Array } {
  const [from, to] = rows ?? rowsForLines(y);
  const count = to - from;
  const spectra = range(y.cols).map((j) => {
    const values = column(y, j).subarray(from, to);
    return exactTransform(rows ? values.map((value) => value / Math.sqrt(count)) : faded(values));
  });
  const lines = linesWithin(count, step, band ?? [0, Infinity]);
  const byChannel = spectra.map((spectrum) =>
    lines.map((line) => spectrum[2 * line] ** 2 + spectrum[2 * line + 1] ** 2),
  );
  const levels = byChannel.map((powers) => mean(powers) || 1);
  const powers = lines.map((_, i) => sum(byChannel.map((of, j) => of[i] / levels[j])));
  const kept = sampled(lines, powers, most);
  const gain = band ? butterworthPower(...band) : (): number => 1;
  const passed = Float64Array.from(kept, ([line]) => gain(line / (count * step)));
  return {
    angles: Float64Array.from(kept, ([line]) => (2 * Math.PI * line) / count),
    weights: Float64Array.from(kept, ([, weight]) => weight),
    passed,
    values: generate(
      2 * kept.length,
      y.cols,
      (i, j) => spectra[j][2 * kept[i >> 1][0] + (i & 1)] / passed[i >> 1],
    ),
  };
}
