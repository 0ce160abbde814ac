// Where the sensors' numbers stand: each near its place, and never on another.
import { range } from '../../../../linalg/vector';
import type { Spot } from '../../drawing/camera';
import { between } from '../../drawing/scene';
import { COSTS, type Ink } from './ink';

/** In pixels. */
export const RADIUS = 9.5;
const PITCH = 2 * RADIUS + 3;
const [NEAREST, STRIDE] = [26, 9];
/** What a pixel of a leader costs, and a leader that crosses ink, beside a number that covers it. */
const [LENGTH_COST, CROSSING_COST] = [0.3, 0.35];
/** In a crowd every leader crosses much, and to weigh it all would send the search over the whole sheet. */
const MOST_FOR_CROSSING = 20;
/** Where all else is equal, a number stands above its place and to the right. */
const [FAVOURED, TURNING_COST] = [-Math.PI / 4, 0.5];

/** The area in which so many numbers are sure to find room, wherever the earlier ones stand. */
export const roomFor = (count: number): number => count * Math.PI * (PITCH + STRIDE / 2) ** 2;

const areClose = (a: Spot, b: Spot): boolean =>
  (a[0] - b[0]) ** 2 + (a[1] - b[1]) ** 2 < PITCH ** 2;

function freestSpot(ink: Ink, place: Spot, taken: Spot[]): Spot {
  let best = { cost: Infinity, spot: place };
  const furthest = Math.hypot(...ink.size);
  for (let reach = NEAREST; reach < furthest && LENGTH_COST * reach < best.cost; reach += STRIDE) {
    const count = 8 * Math.ceil((2 * Math.PI * reach) / (8 * STRIDE));
    for (const angle of range(count).map((i) => (2 * Math.PI * i) / count)) {
      const spot: Spot = [place[0] + reach * Math.cos(angle), place[1] + reach * Math.sin(angle)];
      const isInside = spot.every((value, i) => Math.min(value, ink.size[i] - value) > RADIUS + 1);
      let cost = LENGTH_COST * reach + TURNING_COST * (1 - Math.cos(angle - FAVOURED));
      if (!isInside || taken.some((other) => areClose(other, spot))) continue;
      cost += ink.underBox(spot, [RADIUS + 1, RADIUS + 1]);
      if (cost >= best.cost) continue;
      const crossed = ink.underLine(between(place, spot, STRIDE / reach), spot);
      cost += Math.min(MOST_FOR_CROSSING, CROSSING_COST * crossed);
      if (cost < best.cost) best = { cost, spot };
    }
  }
  return best.spot;
}

/** The middle of each place's number. They are added to the ink, with their leaders. */
export function balloonsFor(ink: Ink, places: Spot[]): Spot[] {
  const taken: Spot[] = [];
  for (const place of places) {
    const spot = freestSpot(ink, place, taken);
    ink.addLine(place, spot, COSTS.mark / 2);
    ink.addBox(spot, [RADIUS, RADIUS]);
    taken.push(spot);
  }
  return taken;
}
