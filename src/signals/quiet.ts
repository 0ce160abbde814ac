// Finds the stretches of a record in which every channel holds still.
import { mean, range, rms } from '../linalg/vector';
import { median, peakToPeak, present, withoutMean } from './statistics';

/** From the first row up to, but without, the end. */
export type Rows = [first: number, end: number];

/** The record is judged in overlapping windows, each this share of it, and of no fewer samples. */
const WINDOW = { share: 0.01, fewest: 8, overlap: 4 };
/** A stretch is at least two windows long. */
const FEWEST_WINDOWS = WINDOW.overlap + 1;
/** As shares of a channel's whole range: how far its level may wander, and how much it may tremble. */
const STILL = { level: 0.01, scatter: 0.02 };
/** Scatter above this share of the range is motion, however much it looks like noise. */
const MOST_SCATTER = 0.1;
/**
 * The crest of a slow swing looks still too. But with tolerances that are so much wider it lasts
 * three times as long, and a true rest lasts hardly longer.
 */
const LOOSELY = { level: 9, scatter: 4 };
/** How much longer a rest may last then. It needs less proof where one is to be expected. */
const LONGER = { atZero: 1.8, atEnd: 1.6, elsewhere: 1.4 };

/** Of one channel in one window, as shares of its whole range. NaN where it has too few samples. */
interface Glimpse {
  level: number;
  scatter: number;
  /** The deviation of white noise that would be as rough. */
  noise: number;
}

function glimpseOf(values: Float64Array, whole: number): Glimpse {
  const bends = present(values.subarray(2).map((next, k) => next - 2 * values[k + 1] + values[k]));
  const samples = present(values);
  if (2 * samples.length < values.length) return { level: NaN, scatter: NaN, noise: NaN };
  return {
    level: mean(samples) / whole,
    scatter: rms(withoutMean(samples)) / whole,
    noise: rms(bends) / Math.sqrt(6) / whole || 0,
  };
}

/** What each channel may do and still be at rest. */
interface Bounds {
  centre: number;
  level: number;
  scatter: number;
}

/** The windows around `seed` that keep within bounds. One in which no channel has samples ends nothing. */
function windowsAround(channels: Glimpse[][], seed: number, bounds: Bounds[]): number[] {
  const moves = (i: number): boolean =>
    bounds.some(
      ({ centre, level, scatter }, j) =>
        Math.abs(channels[j][i].level - centre) > level || channels[j][i].scatter > scatter,
    );
  if (moves(seed)) return [];
  let [first, last] = [seed, seed];
  while (first > 0 && !moves(first - 1)) first--;
  while (last < channels[0].length - 1 && !moves(last + 1)) last++;
  return range(last - first + 1, first).filter((i) =>
    channels.some((glimpses) => !Number.isNaN(glimpses[i].level)),
  );
}

/** From some windows of one channel, each of `width` samples. */
function boundsFrom(glimpses: Glimpse[], width: number): Bounds {
  const known = glimpses.filter(({ level }) => !Number.isNaN(level));
  const noise = rms(known.map((one) => one.noise));
  return {
    centre: median(known.map(({ level }) => level)),
    level: Math.max(STILL.level, (4 * noise) / Math.sqrt(width)),
    scatter: Math.max(STILL.scatter, 2 * noise),
  };
}

const loosened = ({ centre, level, scatter }: Bounds): Bounds => ({
  centre,
  level: LOOSELY.level * level,
  scatter: Math.max(LOOSELY.scatter * STILL.scatter, 2 * scatter),
});

/** The windows of the rest that `seed` lies in. There are none where it is not clearly one. */
function restAround(channels: Glimpse[][], seed: number, width: number): number[] {
  const boundsOver = (windows: number[]): Bounds[] =>
    channels.map((glimpses) =>
      boundsFrom(
        windows.flatMap((i) => glimpses[i] ?? []),
        width,
      ),
    );
  // The stillest window is so by luck, and would set bounds that are too tight.
  const near = range(2 * WINDOW.overlap + 1, seed - WINDOW.overlap);
  const rough = windowsAround(channels, seed, boundsOver(near));
  if (rough.length === 0) return [];
  const bounds = boundsOver(rough);
  // A gauge that feels nothing is all noise, and has no say.
  if (!bounds.some(({ scatter }) => scatter <= MOST_SCATTER)) return [];
  const [still, nearly] = [bounds, bounds.map(loosened)].map((one) =>
    windowsAround(channels, seed, one),
  );
  const readsZero = bounds.every(({ centre, level }) => Math.abs(centre) <= 2 * level);
  const isAtEnd = still[0] === 0 || still.at(-1) === channels[0].length - 1;
  const mostLonger = readsZero ? LONGER.atZero : isAtEnd ? LONGER.atEnd : LONGER.elsewhere;
  return still.length >= FEWEST_WINDOWS && nearly.length < mostLonger * still.length ? still : [];
}

/** In order of time. The channels are of one length, may have gaps, and each changes somewhere. */
export function quietStretches(columns: Float64Array[]): Rows[] {
  const rows = columns[0]?.length ?? 0;
  const width = Math.max(WINDOW.fewest, Math.round(WINDOW.share * rows));
  const count = Math.floor((WINDOW.overlap * (rows - width)) / width) + 1;
  if (count < FEWEST_WINDOWS) return [];
  const startOf = (i: number): number => Math.round((i * (rows - width)) / (count - 1));
  const channels = columns.map((values) => {
    const whole = peakToPeak(values);
    return range(count).map((i) =>
      glimpseOf(values.subarray(startOf(i), startOf(i) + width), whole),
    );
  });
  const scatters = range(count).map((i) => rms(channels.map((glimpses) => glimpses[i].scatter)));
  const stillestFirst = range(count)
    .filter((i) => scatters[i] >= 0)
    .sort((a, b) => scatters[a] - scatters[b]);
  const taken = new Set<number>();
  const stretches: Rows[] = [];
  for (const seed of stillestFirst) {
    const windows = taken.has(seed) ? [] : restAround(channels, seed, width);
    if (windows.length === 0 || windows.some((i) => taken.has(i))) continue;
    for (const i of windows) taken.add(i);
    stretches.push([startOf(windows[0]), startOf(windows[windows.length - 1]) + width]);
  }
  return stretches.sort(([a], [b]) => a - b);
}
