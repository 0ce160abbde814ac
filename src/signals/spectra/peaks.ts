// Where in a load's spectrum a resonance is worth trying.
import { dot, mean, range, sum } from '../../linalg/vector';
import { median } from '../statistics';
import { periodogram } from './power';

export interface Peak {
  /** In cycles per sample. */
  frequency: number;
  /** The RMS of the part of the load that it stands for. */
  amplitude: number;
  /** Half its width, as a share of its frequency: the damping ratio that would give it. */
  width: number;
}

/** Bins for each that the record resolves. */
const PADDING = 4;
/** A line is compared with the median of this many resolved bins on either side. */
const NEIGHBOURS = 12;
/** Chance seldom lifts a bin of a smooth spectrum this far above that median. */
const PROMINENT = 30;
const BAND_RATIO = 2 ** (1 / 3);
/** A band is tried if its density is this many times that well below it. */
const HUMP = 5;
/** The highest local maxima that are looked at. */
const MOST_MAXIMA = 200;

function tapered(values: Float64Array): { power: Float64Array; gain: number } {
  const hann = values.map((_, k) => Math.sin((Math.PI * (k + 0.5)) / values.length) ** 2);
  const level = dot(hann, values) / sum(hann);
  const power = periodogram(
    values.map((value, k) => (value - level) * hann[k]),
    PADDING,
  );
  return { power, gain: sum(hann) };
}

/** The line that stands out most from its neighbours, if any does. */
export function sharpestLine(values: Float64Array): Peak | undefined {
  const { power, gain } = tapered(values);
  const size = 2 * power.length;
  const reach = Math.ceil((NEIGHBOURS * size) / values.length);
  const [best] = range(power.length - 2, 1)
    .filter((bin) => power[bin] > power[bin - 1] && power[bin] >= power[bin + 1])
    .sort((a, b) => power[b] - power[a])
    .slice(0, MOST_MAXIMA)
    .map((bin) => ({
      bin,
      prominence:
        power[bin] / median(power.subarray(Math.max(0, bin - reach), bin + reach + 1), 'upper'),
    }))
    .sort((a, b) => b.prominence - a.prominence);
  if (!(best?.prominence > PROMINENT)) return undefined;
  // The top of a parabola through the logarithms.
  const [left, top, right] = Array.from(power.subarray(best.bin - 1, best.bin + 2), Math.log);
  const offset = (left - right) / (2 * (left - 2 * top + right)) || 0;
  return {
    frequency: (best.bin + offset) / size,
    amplitude: Math.sqrt(2 * power[best.bin]) / gain,
    width: size / best.bin / values.length,
  };
}

/** The third of an octave in which the load changes most, if it stands above the octave below. */
export function strongestBand(values: Float64Array): Peak | undefined {
  const { power, gain } = tapered(values);
  const bands = [];
  for (
    let first = 4 * PADDING;
    first * BAND_RATIO < power.length;
    first = Math.ceil(first * BAND_RATIO)
  ) {
    const density = mean(power.subarray(first, Math.ceil(first * BAND_RATIO)));
    // The spectrum of the rate, which drift does not swamp, for each octave.
    bands.push({ first, density, change: density * first ** 3 });
  }
  const [best] = bands.sort((a, b) => b.change - a.change);
  if (!best) return undefined;
  const below = mean(power.subarray(best.first >> 2, best.first >> 1));
  if (!(best.density > HUMP * below)) return undefined;
  const bins = ((BAND_RATIO - 1) * best.first * values.length) / (2 * power.length);
  return {
    frequency: (best.first * Math.sqrt(BAND_RATIO)) / (2 * power.length),
    amplitude: Math.sqrt(2 * best.density * bins) / gain,
    width: BAND_RATIO - 1,
  };
}
