// A spike is a few samples that the channel's own past and future both deny, and that leave nothing
// behind. A blow to the structure looks the same at first, but every sensor then rings.
import { positiveInverse } from '../../linalg/dense';
import { generate, row } from '../../linalg/matrix';
import { dot, leastBy, peak, range, rms } from '../../linalg/vector';
import { bridged } from '../band-pass';
import { autocorrelation, median, quantile, withoutMean } from '../statistics';
import type { Rows } from '../quiet';

/** Samples that foretell the next one. */
const ORDER = 12;
const WIDEST = 3;
/** A spike stands this many deviations above its surroundings. It also exceeds their RMS, and the channel's. */
const STANDS_OUT = 7;
/** Samples on each side that are its surroundings, and those after it in which a blow would show. */
const [AROUND, AFTER] = [40, 20];
/** A blow raises the mean square of the errors after it by this factor. Chance does so once in 10,000. */
const RINGING = 4;
/** Or it starts a swing, which over this many samples has that factor on the RMS before it. */
const SWING = 100;
const SPIKY = 2 / 3;
/** Large spikes hide small ones, until they are taken out. */
const PASSES = 3;
/** Three in four Gaussian values lie within this many deviations. */
const THREE_QUARTERS = 1.15;
/** The filter takes the channel to have this share of its power as white noise, which keeps it tame. */
const LEAST_NOISE = 1e-6;

/** The weights, from 1, that turn a channel into the errors of its best linear prediction (Levinson). */
function errorFilter(values: Float64Array): number[] {
  const correlations = [1 + LEAST_NOISE, ...autocorrelation(values, ORDER)];
  let [weights, left] = [[1], correlations[0]];
  for (let order = 1; order <= ORDER; order++) {
    const reflection = -dot(weights, correlations.slice(1, order + 1).reverse()) / left;
    const longer = [...weights, 0];
    weights = longer.map((weight, i) => weight + reflection * longer[order - i]);
    left *= 1 - reflection ** 2;
  }
  return weights;
}

/** A channel, and the errors of its prediction. The first few, which have no past, are zero. */
class Predicted {
  readonly weights: number[];
  readonly errors: Float64Array;

  constructor(readonly values: Float64Array) {
    const weights = (this.weights = errorFilter(values));
    const errors = (this.errors = new Float64Array(values.length));
    for (let k = ORDER; k < values.length; k++)
      for (let i = 0; i <= ORDER; i++) errors[k] += weights[i] * values[k - i];
  }

  /** The deviation of the errors on the livelier side of row k. */
  deviationAbout(k: number): number {
    const sides = [this.between(k - AROUND, k - 1), this.between(k + ORDER, k + ORDER + AROUND)];
    return peak(sides.map((side) => quantile(side.map(Math.abs).sort(), 0.75))) / THREE_QUARTERS;
  }

  between(from: number, to: number): Float64Array {
    return this.errors.subarray(Math.max(ORDER, from), Math.max(ORDER, to));
  }

  /** What would have to come off these samples to make the errors least, and the squares that this saves. */
  repair([from, to]: Rows): { run: Rows; sizes: number[]; saved: number } {
    const { weights, errors } = this;
    const rows = range(to - from + ORDER, from).filter((k) => k >= ORDER && k < errors.length);
    const effects = range(to - from, from).map((at) => rows.map((k) => weights[k - at] ?? 0));
    const pulls = effects.map((effect) =>
      dot(
        effect,
        rows.map((k) => errors[k]),
      ),
    );
    const inverse = positiveInverse(
      generate(to - from, to - from, (i, j) => dot(effects[i], effects[j])),
    );
    const sizes = pulls.map((_, i) => (inverse ? dot(row(inverse, i), pulls) : 0));
    return { run: [from, to], sizes, saved: dot(sizes, pulls) };
  }

  takeOff({ run: [from], sizes }: Repair): void {
    sizes.forEach((size, i) => {
      this.values[from + i] -= size;
      this.weights.forEach((weight, lag) => {
        if (from + i + lag >= ORDER) this.errors[from + i + lag] -= weight * size;
      });
    });
  }

  ringsAfter([from, to]: Rows): boolean {
    const [before, after] = [this.between(from - AROUND, from), this.between(to, to + AFTER)];
    const swings = [
      [from - SWING, from],
      [to, to + SWING],
    ].map(([first, end]) =>
      rms(withoutMean(this.values.subarray(Math.max(0, first), Math.max(0, end)))),
    );
    return rms(after) ** 2 > RINGING * rms(before) ** 2 || swings[1] > RINGING * swings[0];
  }
}

type Repair = ReturnType<Predicted['repair']>;

/** A spike lies beyond the samples on both sides of it. A jump to another level lies between them. */
function comesBack(values: Float64Array, { run: [from, to], sizes }: Repair): boolean {
  const [left, right = left] = [values[from - 1], values.at(to)];
  const beyond = values
    .slice(from, to)
    .map((value) => Math.max(0, Math.abs(value - (left + right) / 2) - Math.abs(left - right) / 2));
  return peak(beyond) > peak(sizes) / 2;
}

/** Takes the spikes out of the channel, and gives where they were. */
function takeOffSpikes(channel: Predicted, isNearGap: (k: number) => boolean): Rows[] {
  const { errors, values } = channel;
  const least = rms(values);
  const usual = median(errors.map(Math.abs));
  const found: Rows[] = [];
  for (let k = ORDER; k < errors.length; k++) {
    const error = Math.abs(errors[k]);
    if (error < least / 2 || error < STANDS_OUT * usual || isNearGap(k)) continue;
    const bar = (STANDS_OUT * channel.deviationAbout(k)) ** 2;
    const runs = range(WIDEST, 1).flatMap((width) =>
      range(width + 1, k - width).map((from): Rows => [from, from + width]),
    );
    // Each sample of a spike must earn its place.
    const gain = ({ saved, sizes }: Repair): number => saved - bar * sizes.length;
    const repair = leastBy(
      runs.filter(([, to]) => to <= values.length).map((run) => channel.repair(run)),
      (one) => -gain(one),
    );
    const before = rms(withoutMean(values.subarray(Math.max(0, k - AROUND), k - 1)));
    if (!(gain(repair) > 0) || peak(repair.sizes) < Math.max(least, before)) continue;
    if (!comesBack(values, repair)) continue;
    channel.takeOff(repair);
    found.push(repair.run);
  }
  return found;
}

function suspectsIn(values: Float64Array): { channel: Predicted; runs: Rows[] } {
  const isNearGap = (k: number): boolean =>
    values.subarray(Math.max(0, k - ORDER - 1), k + ORDER).includes(NaN);
  let channel = new Predicted(withoutMean(bridged(values)));
  const runs: Rows[] = [];
  for (let pass = 0; pass < PASSES; pass++) {
    const found = takeOffSpikes(channel, isNearGap);
    if (found.length === 0) break;
    for (const run of found) runs.push(run);
    channel = new Predicted(withoutMean(channel.values));
    // The filter is better without the spikes, and so is their repair.
    for (const run of runs) channel.takeOff(channel.repair(run));
  }
  return { channel, runs };
}

/**
 * Each channel's spikes. `rowIn` gives the row of channel j at the time of row k of channel i.
 * `mayBeStruck` is whether a brief load could show in a sensor at once.
 */
export function spikesIn(
  channels: Float64Array[],
  rowIn: (j: number, i: number, k: number) => number,
  mayBeStruck: boolean,
): Rows[][] {
  const suspects = channels.map(suspectsIn);
  const marked = suspects.map(
    ({ runs }) => new Set(runs.flatMap(([from, to]) => range(to - from + 2, from - 1))),
  );
  return suspects.map(({ runs }, i) => {
    const sure = runs.filter(([from, to]) => {
      // The blow may have come a little before, and this be its echo.
      const rings =
        mayBeStruck &&
        suspects.some(({ channel }, j) =>
          channel.ringsAfter([rowIn(j, i, from) - ORDER, rowIn(j, i, to)]),
        );
      // A stiff structure follows a brief load at once, and in every sensor.
      const witnesses = marked.filter((rows, j) => rows.has(rowIn(j, i, from))).length;
      return !rings && witnesses <= Math.max(1, channels.length / 2);
    });
    // In a channel that is plainly spiky, one that falls at the start of a shaking is a spike too.
    return sure.length > SPIKY * runs.length ? runs : sure;
  });
}
