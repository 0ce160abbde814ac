// Where a site goes on a framework that takes the place of another structure.
import { dot, leastBy } from '../linalg/vector';
import { AXES, type Direction, unitVector, type Vector, vectorOf } from '../structure/direction';
import { type Geometry, lastPosition } from '../structure/geometry';
import { positionOf, type Site } from '../structure/site';
import {
  boxAround,
  canMove,
  coordinatesOf,
  jointAt,
  memberAt,
  type Wireframe,
} from '../structure/wireframe';
import { same } from './same';
import type { Move } from './sites';

/** A framework that is not called a building or a bridge stands, if it is this share as high as long. */
const STANDING = 0.5;

/** A node's share of the span or the height counts this many times as much as its side. */
const LENGTHWISE = 4;

/** A framework as if it lay on its side, so that a mast can be compared with a bridge. */
interface Shape {
  isStanding: boolean;
  /** Along its span or its height, along y, and across it: each as a share of that side. */
  sharesOf(site: Site): Vector | undefined;
  /** Of the member that a site is on, in the same axes. */
  slopeOf(site: Site): Vector;
}

export function shapeOf({ subject }: Geometry, wireframe: Wireframe): Shape {
  const { least, sides } = boxAround(wireframe);
  const isStanding =
    subject === 'structure' ? sides[2] >= STANDING * Math.max(...sides) : subject !== 'bridge';
  const laid = (entry: (axis: number) => number): Vector =>
    vectorOf((axis) => entry(isStanding ? 2 - axis : axis));
  return {
    isStanding,
    sharesOf(site) {
      const place = coordinatesOf(wireframe, site);
      return place && laid((axis) => (place[axis] - least[axis]) / sides[axis] || 0);
    },
    slopeOf({ member }) {
      const [start, end] = [0, 1].map((along) => coordinatesOf(wireframe, { member, along }));
      return unitVector(laid((axis) => Number(end?.[axis]) - Number(start?.[axis])));
    },
  };
}

const SWAPPED: Record<string, Direction> = { x: 'z', z: 'x', '-x': '-z', '-z': '-x' };

/** A mast is loaded across its height and a bridge across its span, so between them x and z change places. */
export function turnOnto(
  from: Geometry,
  to: Geometry,
  wireframe: Wireframe,
): (direction?: Direction) => Direction {
  const { isStanding } = shapeOf(to, wireframe);
  const across = isStanding ? 'x' : 'z';
  if (!from.wireframe) return (direction = across) => direction;
  const isTurned = shapeOf(from, from.wireframe).isStanding !== isStanding;
  return (direction = 'x') => {
    if (!isTurned) return direction;
    if (typeof direction === 'string') return SWAPPED[direction] ?? direction;
    return vectorOf((axis) => direction[2 - axis]);
  };
}

/** With more panels L4 is somewhere else, so a name counts only in its old place, or among as many nodes. */
function isKept(before: Wireframe, after: Wireframe, site: Site): boolean {
  const member = memberAt(before, site);
  if (member) {
    const ends = [member.from, member.to].map((end) => ({ node: before.joints[end].name }));
    return !!memberAt(after, site) && ends.every((end) => isKept(before, after, end));
  }
  const [was, is] = [jointAt(before, site), jointAt(after, site)];
  return (
    !!is && (before.joints.length === after.joints.length || same(was?.coordinates, is.coordinates))
  );
}

/** 0 for parallel slopes. One that is level or upright where the other is not counts for much more. */
function unlikeness(a: Vector, b: Vector): number {
  return 1 - Math.abs(dot(a, b)) + a.filter((part, axis) => !part !== !b[axis]).length / 2;
}

/** A node or member that is still there stays. Any other site goes to the one that is most like it. */
export function ontoFramework(from: Geometry, to: Geometry, wireframe: Wireframe): Move {
  const [before, after] = [from.wireframe && shapeOf(from, from.wireframe), shapeOf(to, wireframe)];
  const turn = turnOnto(from, to, wireframe);
  return (site) => {
    const joint = jointAt(wireframe, site);
    const isFree = !joint || !site.direction || canMove(wireframe, joint, site.direction);
    if (from.wireframe && isKept(from.wireframe, wireframe, site) && isFree) return site;
    const target = before ? before.sharesOf(site) : [positionOf(site) / lastPosition(from), 0, 0];
    if (!target) return site;
    const distance = (one: Site): number => {
      const shares = after.sharesOf(one) as Vector;
      const [ahead, ...aside] = target.map((share, axis) => share - shares[axis]);
      return Math.hypot(one.node === undefined ? ahead : LENGTHWISE * ahead, ...aside);
    };
    if (before && site.member !== undefined && !site.direction) {
      const slope = before.slopeOf(site);
      const members = wireframe.members.map(({ name }) => ({ ...site, member: name }));
      return leastBy(members, (one) => distance(one) + unlikeness(slope, after.slopeOf(one)));
    }
    if (before && !site.direction)
      return leastBy(
        wireframe.joints.map(({ name }) => ({ node: name })),
        distance,
      );
    for (const direction of [
      turn(site.direction),
      after.isStanding ? 'x' : 'z',
      ...AXES,
    ] as const) {
      const free = wireframe.joints.filter((one) => canMove(wireframe, one, direction));
      if (free.length === 0) continue;
      return leastBy(
        free.map(({ name }) => ({ node: name, direction })),
        distance,
      );
    }
    return undefined;
  };
}
