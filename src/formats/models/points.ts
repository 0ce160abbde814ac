import { InputError } from '../../errors';
import { type Direction, unitVector, type Vector } from '../../structure/direction';
import { type Geometry, pointGeometry } from '../../structure/geometry';
import { excerpt } from '../text/excerpt';
import { type ByAxis, partsByAxis } from './by-axis';

/** What a file says of its points. Each list has one item for each degree of freedom. */
export interface Points {
  names?: string[];
  /** x, y and z, in metres. */
  coordinates?: [number, number, number][];
  /** The unit vector along which each moves, or zeros for a rotation. */
  axes?: Vector[];
  /** The name of each one's place, which points in other directions share. */
  joints?: string[];
  /** How far each point moves when the ground moves by 1. */
  influence?: ByAxis<number[]>;
  /** Pairs of points, from 0, that the drawing joins. */
  lines?: [number, number][];
}

export const ROTATIONS = ['rx', 'ry', 'rz'] as const;
export type PointDirection = Direction | (typeof ROTATIONS)[number];

export function axisOf(direction: PointDirection): Vector {
  const turns = typeof direction === 'string' ? direction[0] === 'r' : !direction.some(Boolean);
  return turns ? [0, 0, 0] : unitVector(direction as Direction);
}

/** A line ends at a point, or at the first point of a place. One whose end is `unknown` is left out. */
export function linesBetween(
  { names = [], joints = [] }: Points,
  ends: [string, string][],
  unknown: (line: number, name: string) => void,
): [number, number][] {
  const indexed = [names, joints].flatMap((list) => list.map((name, i) => [name, i] as const));
  const indices = new Map(indexed.reverse());
  return ends.flatMap((pair, line): [number, number][] => {
    const [from, to] = pair.map((name) => indices.get(name) ?? void unknown(line, name));
    return from === undefined || to === undefined ? [] : [[from, to]];
  });
}

export function geometryOfPoints(points: Points, count: number): Geometry {
  const { names, coordinates, axes, joints, lines = [] } = points;
  const plain = pointGeometry(count, coordinates, names);
  const nodes = plain.nodes.map((node, i) => ({
    ...node,
    ...(axes && { axis: axes[i] }),
    ...(joints && { joint: joints[i] }),
  }));
  return { ...plain, nodes, members: lines.map(([from, to]) => ({ from, to, kind: 'beam' })) };
}

export function checkPoints({ names = [], influence }: Points, count: number): void {
  for (const [axis, values] of partsByAxis(influence))
    checkLength(values, count, `influence values${axis ? ` in ${axis}` : ''}`, 'point');
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(name)) {
      throw new InputError(`Two points are named ${excerpt(name)}. Give each a name of its own.`);
    }
    seen.add(name);
  }
}

export function checkLength(
  list: readonly unknown[] | undefined,
  count: number,
  items: string,
  owner: string,
): void {
  if (!list || list.length === count) return;
  throw new InputError(
    `There are ${list.length} ${items}, but ${count} ${owner}s. Give one for each ${owner}.`,
  );
}
