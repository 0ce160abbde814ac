// The colour scales of the stage. Each keeps its order for the colour-blind, and shows on either theme's paper.
import { range } from '../../linalg/vector';
import type { Gauges } from '../../structure/member-forces';
import { cssColour } from '../charts/palette';
import type { Theme } from '../state/theme';
import type { Paint } from './Members';

const BINS = 11;

function blend(stops: string[], share: number): string {
  const reach = share * (stops.length - 1);
  const first = Math.min(Math.floor(reach), stops.length - 2);
  const channels = [1, 3, 5].map((i) => {
    const [from, to] = [first, first + 1].map((stop) => parseInt(stops[stop].slice(i, i + 2), 16));
    return Math.round(from + (reach - first) * (to - from))
      .toString(16)
      .padStart(2, '0');
  });
  return `#${channels.join('')}`;
}

const scaleThrough = ({ light, dark }: Record<Theme, string[]>): string[] =>
  range(BINS).map((i) =>
    cssColour({ light: blend(light, i / (BINS - 1)), dark: blend(dark, i / (BINS - 1)) }),
  );

/** The larger a value, the more it stands out from the paper. */
export const SCALES = {
  now: scaleThrough({
    light: ['#0b3f94', '#3d94dd', '#9ba2ac', '#ee9422', '#a33c00'],
    dark: ['#a8e0ff', '#3f97e6', '#737b88', '#e2842a', '#ffd58a'],
  }),
  peak: scaleThrough({
    light: ['#b3cfb4', '#4dbb8a', '#1f8f96', '#33589b', '#440a63'],
    dark: ['#505a8c', '#2f86a6', '#27ad8a', '#86d549', '#fdea45'],
  }),
  deviation: scaleThrough({
    light: ['#d9c3ae', '#f0915c', '#d4486f', '#8c2389', '#35106b'],
    dark: ['#5f5285', '#a8459c', '#e85f73', '#fba26a', '#fdf0b4'],
  }),
};

/** For the map's slots. It ends short of the ink, in which the sensors themselves are drawn. */
export const GAIN_SCALE = scaleThrough({
  light: ['#f3f8ef', '#c8e9c6', '#77cbb0', '#1d9aa0', '#05697f'],
  dark: ['#232c31', '#1d4f55', '#1c7f77', '#3fbd85', '#a5ee72'],
});

export type Colouring = keyof typeof SCALES;

/** From 0 to `most`, or for a force that has a sign, from −`most`. */
export function binOf(value: number, most: number, signed: boolean): number {
  const share = value / most || 0;
  return Math.max(0, Math.min(BINS - 1, Math.floor(BINS * (signed ? (share + 1) / 2 : share))));
}

/** A piece takes the colour of whichever of its ends has more. */
export function paintOf(
  { ends }: Gauges,
  values: ArrayLike<number>,
  most: number,
  colouring: Colouring,
): Paint {
  const bins = ends.map((pair) => {
    if (!pair) return -1;
    const [first, second] = [values[pair[0]], values[pair[1]]];
    return binOf(Math.abs(first) > Math.abs(second) ? first : second, most, colouring === 'now');
  });
  return { bins, colours: SCALES[colouring], zero: binOf(0, most, colouring === 'now') };
}
