// The two scales of the map. Each is logarithmic, so that equal steps of colour are equal factors of error.
import { percent } from '../../controls/text';
import { binOf, GAIN_SCALE, SCALES } from '../../stage/colours';
import type { Slot } from './slots';

export interface Shades {
  colours: string[];
  binOf(value: number): number;
  /** At its start, its middle and its end. */
  ticks: string[];
}

/** In whole per cent, but for what would round to nothing or to all. */
export function shareText(share: number): string {
  if (share > 0.99 && share < 1) return '>\u00a099\u00a0%';
  return share < 0.01 ? '<\u00a01\u00a0%' : `${Math.round(100 * share)}\u00a0%`;
}

/** From no gain to the greatest. It takes a slot's factor. */
export function gainShades(best?: Slot): Shades {
  const least = best?.factor ?? 1;
  return {
    colours: GAIN_SCALE,
    binOf: (factor) => binOf(-Math.log(factor), -Math.log(least), false),
    ticks: best ? ['0', percent(1 - Math.sqrt(least)), shareText(1 - least)] : [],
  };
}

/** Its ends are at 1, 3, 10 and so on, so that they stay while a sensor changes the colours. */
export function errorShades(errors: number[]): Shades {
  const halves = errors.filter((error) => error > 0).map((error) => 2 * Math.log10(error));
  const top = Math.ceil(Math.max(...halves, -12));
  const foot = Math.max(top - 8, Math.min(top - 2, Math.floor(Math.min(...halves))));
  const [least, most] = [foot, top].map((half) => +(10 ** (half / 2)).toPrecision(1));
  return {
    colours: SCALES.deviation,
    binOf: (error) => binOf(Math.log(error / least), Math.log(most / least), false),
    ticks: [least, Math.sqrt(least * most), most].map(percent),
  };
}
