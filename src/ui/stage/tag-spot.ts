// Where a few words about a place can stand without hiding the structure.
import { range } from '../../linalg/vector';
import type { Size, Spot } from '../../studies/present/drawing/camera';

/** A disc on the screen that is better not covered. Its radius is in pixels. */
export interface Obstacle {
  spot: Spot;
  radius: number;
  cost: number;
}

/** From the place to the edge of the words, in pixels, each with what so long a leader costs. */
const REACHES = [
  [12, 0],
  [36, 1.5],
  [62, 3.5],
];
const BEARINGS = range(8).map((i): Spot => [
  Math.sin((i * Math.PI) / 4),
  -Math.cos((i * Math.PI) / 4),
]);

/** From `place` to the middle of a box of the `half` sizes, which stays on a stage of the `size`. */
export function offsetOfTag(place: Spot, half: Size, size: Size, obstacles: Obstacle[]): Spot {
  let best = { cost: Infinity, middle: place };
  for (const [reach, price] of REACHES)
    for (const bearing of BEARINGS) {
      const middle = bearing.map((part, i) => {
        const wanted = place[i] + reach * part + half[i] * Math.round(part);
        return Math.max(half[i], Math.min(size[i] - half[i], wanted));
      }) as Spot;
      const gapTo = (spot: Spot): number =>
        Math.hypot(...spot.map((value, i) => Math.max(0, Math.abs(value - middle[i]) - half[i])));
      const cost = obstacles.reduce(
        (total, one) => total + (gapTo(one.spot) < one.radius ? one.cost : 0),
        price,
      );
      if (cost < best.cost) best = { cost, middle };
    }
  return [best.middle[0] - place[0], best.middle[1] - place[1]];
}
