// The shape of a structure whose places have names and directions: joints, and members between them.
import { AXES, axisShares, difference, type Direction, type Vector, vectorOf } from './direction';
import type { Site } from './site';

/** The six ways in which a joint can move: along each axis, and about it. */
export const JOINT_FREEDOMS = [...AXES, 'rx', 'ry', 'rz'] as const;
export type JointFreedom = (typeof JOINT_FREEDOMS)[number];

/** What a scenario calls a node. */
export interface Joint {
  name: string;
  coordinates: Vector;
  /** What its supports hold, and what its springs resist. */
  fixed: JointFreedom[];
  sprung: JointFreedom[];
  /** In kg. */
  mass: number;
}

/** It joins two joints, by their indices. */
export interface WireMember {
  name: string;
  from: number;
  to: number;
  kind: 'bar' | 'beam';
}

export interface Wireframe {
  /** Whether it lies, and moves, in x and z alone. */
  plane: boolean;
  joints: Joint[];
  members: WireMember[];
}

const indices = new WeakMap<object, Map<string, number>>();

/** −1 where nothing has the name. The list must not be changed afterwards. */
export function indexOfName(list: readonly { name: string }[], name: string = ''): number {
  if (!indices.has(list)) indices.set(list, new Map(list.map((one, i) => [one.name, i])));
  return indices.get(list)?.get(name) ?? -1;
}

export const jointAt = ({ joints }: Wireframe, { node }: Site<unknown>): Joint | undefined =>
  joints[indexOfName(joints, node)];

export const memberAt = (
  { members }: Wireframe,
  { member }: Site<unknown>,
): WireMember | undefined => members[indexOfName(members, member)];

export function membersMeeting({ joints, members }: Wireframe, { node }: Site): WireMember[] {
  const joint = indexOfName(joints, node);
  return members.filter(({ from, to }) => from === joint || to === joint);
}

/** Whether some part of the direction is held neither by a support nor by the plane. */
export const canMove = ({ plane }: Wireframe, { fixed }: Joint, direction: Direction): boolean =>
  axisShares(direction).some(([axis]) => !fixed.includes(axis) && !(plane && axis === 'y'));

/** A site on a member that does not say where is drawn at its middle. */
export function coordinatesOf(wireframe: Wireframe, site: Site<unknown>): Vector | undefined {
  const member = memberAt(wireframe, site);
  if (!member) return jointAt(wireframe, site)?.coordinates;
  const [from, to] = [member.from, member.to].map((i) => wireframe.joints[i].coordinates);
  return vectorOf((axis) => from[axis] + (site.along ?? 0.5) * (to[axis] - from[axis]));
}

/** The corner of the box around the joints that is least in every axis, and the box's sides. */
export function boxAround({ joints }: Wireframe): { least: Vector; sides: Vector } {
  const extreme = (pick: (a: number, b: number) => number): Vector =>
    vectorOf((axis) =>
      joints.reduce(
        (found, one) => pick(found, one.coordinates[axis]),
        joints[0].coordinates[axis],
      ),
    );
  const [least, most] = [extreme(Math.min), extreme(Math.max)];
  return { least, sides: difference(most, least) };
}
