// Where a geometry's nodes go on a drawing, in per cent of its box.
import type { Sensor } from '../../../scenario/schema';
import { type Geometry, lastPosition } from '../../../structure/geometry';
import { hasPlace } from '../../../structure/quantities';
import { distanceBetween, positionOf } from '../../../structure/site';

export type Spot = [left: number, top: number];

/** How a drawing uses its box. */
export interface Framing {
  margins: Spot;
  /** How far a displacement of 1 moves a node. */
  sway: number;
  /** Half the width of a storey. */
  half?: number;
  /** The box's width over its height, so that coordinates keep their proportions. */
  aspect?: number;
  /** Whether the nodes stand one above another, wherever they really are. */
  standing?: boolean;
}

export interface Layout extends Required<Framing> {
  geometry: Geometry;
  /** Of each node. */
  positions: number[];
  spots: Spot[];
  ground: Spot;
  /** A force pushes a level structure down, and any other to the right. */
  level: boolean;
}

/** How far a step in y moves a node across and up an oblique view. */
const DEPTH = [0.45, 0.3];

function projected(points: number[][]): number[][] {
  const flat = points.every(([, , z]) => z === points[0][2]);
  return points.map(([x, y, z]) => (flat ? [x, y] : [x + DEPTH[0] * y, z + DEPTH[1] * y]));
}

export function layoutOf(geometry: Geometry, framing: Framing): Layout {
  const [{ nodes, line }, { margins, half = 0, aspect = 1 }] = [geometry, framing];
  const positions = nodes.map(({ site }) => positionOf<number>(site));
  const standing = framing.standing || line === 'height' || !nodes[0].coordinates;
  // A line starts from position 0, which is the ground under the first storey.
  const points = standing
    ? positions.concat(line ? 0 : []).map((position) => [0, position])
    : projected(nodes.map(({ coordinates = [] }) => coordinates));
  const [across, up] = [1 / aspect, 1].map((stretch, axis) => {
    const values = points.map((point) => stretch * point[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    return { middle: (least + most) / 2, fit: (100 - 2 * margins[axis]) / (most - least) };
  });
  const scale = Math.min(across.fit, up.fit, Number.MAX_VALUE);
  const spots = points
    .slice(0, nodes.length)
    .map(([x, y]): Spot => [
      50 + scale * (x / aspect - across.middle),
      50 - scale * (y - up.middle),
    ]);
  const ground: Spot = [Math.min(...spots.map(([x]) => x)), 100 - margins[1]];
  const level = !standing && line === 'span';
  return { ...framing, half, aspect, standing, geometry, positions, spots, ground, level };
}

/** The displacements of another structure, whose results are still on show, move nothing. */
export function displaced(layout: Layout, by?: ArrayLike<number>): Layout {
  const { spots, sway, level } = layout;
  if (by?.length !== spots.length) return layout;
  const moved = ([x, y]: Spot, i: number): Spot =>
    level ? [x, y + sway * by[i]] : [x + sway * by[i], y];
  return { ...layout, spots: spots.map(moved) };
}

/** Along a line it may lie between two nodes. Otherwise the last drawn node before it stands in. */
export function spotAt({ geometry, positions, spots }: Layout, position: number): Spot {
  const i = positions.findLastIndex((one) => one <= position);
  if (i < 0 || !spots[i + 1] || !geometry.line) return spots[Math.max(0, i)];
  const share = (position - positions[i]) / (positions[i + 1] - positions[i]);
  return spots[i].map((from, axis) => from + share * (spots[i + 1][axis] - from)) as Spot;
}

export function nearestNode({ spots, aspect }: Layout, [left, top]: Spot): number {
  const distances = spots.map(([x, y]) => Math.hypot(aspect * (x - left), y - top));
  return distances.indexOf(Math.min(...distances));
}

type Ranked = { sensor: Sensor; rank: number };

/** Sensors within `share` of the length stand one behind another, each in the first free rank. */
export function ranked({ geometry }: Layout, sensors: Sensor[], share: number): Ranked[] {
  const [placed, near]: [Ranked[], number] = [[], share * lastPosition(geometry)];
  for (const sensor of sensors.filter(({ kind }) => hasPlace(kind))) {
    const neighbours = placed.filter((one) => distanceBetween(one.sensor, sensor) <= near);
    let rank = 0;
    while (neighbours.some((one) => one.rank === rank)) rank++;
    placed.push({ sensor, rank });
  }
  return placed;
}

/** For an event on an element that has the drawing's box. */
export function spotUnder(event: {
  currentTarget: Element;
  clientX: number;
  clientY: number;
}): Spot {
  const { x, y, width, height } = event.currentTarget.getBoundingClientRect();
  return [(100 * (event.clientX - x)) / width, (100 * (event.clientY - y)) / height];
}
