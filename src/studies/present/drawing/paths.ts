// The text of a drawing's paths. A tower has tens of thousands of numbers in each frame.
import type { Piece } from '../../../structure/skeleton';
import type { Size, Spot } from './camera';

/** Writing a number costs far more than finding it again, so those that fall on a screen are kept. */
const TENTHS = new Array<string | undefined>(40_000).fill(undefined);

function toTenths(value: number): string {
  const tenths = Math.round(10 * value);
  return tenths >= 0 && tenths < TENTHS.length
    ? (TENTHS[tenths] ??= String(tenths / 10))
    : String(tenths / 10);
}

export const written = (spot: Spot): string => `${toTenths(spot[0])} ${toTenths(spot[1])}`;

export function pathThrough(spots: Spot[], pieces: Piece[]): string {
  let [path, end] = ['', -1];
  for (const { from, to } of pieces) {
    if (from !== end) path += `M${written(spots[from])}`;
    path += `L${written(spots[to])}`;
    end = to;
  }
  return path;
}

export const dotsAt = (spots: Spot[]): string =>
  spots.map((spot) => `M${written(spot)}h0`).join('');

/** Whether any of the box between two spots is on the stage. */
export const isInSight = (size: Size, a: Spot, b: Spot = a): boolean =>
  (a[0] >= 0 || b[0] >= 0) &&
  (a[0] <= size[0] || b[0] <= size[0]) &&
  (a[1] >= 0 || b[1] >= 0) &&
  (a[1] <= size[1] || b[1] <= size[1]);

/** A picture that moves draws about so many pieces at most. */
const MOST_IN_MOTION = 4000;
/** Its multiples fall evenly, and in step with no pattern of members. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** The indices of the pieces to draw. A thinned picture keeps the same ones from frame to frame. */
export function piecesToDraw(
  size: Size,
  spots: Spot[],
  pieces: Piece[],
  thinned: boolean = false,
): number[] {
  const inSight: number[] = [];
  for (let i = 0; i < pieces.length; i++)
    if (isInSight(size, spots[pieces[i].from], spots[pieces[i].to])) inSight.push(i);
  const share = MOST_IN_MOTION / inSight.length;
  return thinned && share < 1 ? inSight.filter((i) => (i * GOLDEN) % 1 < share) : inSight;
}
