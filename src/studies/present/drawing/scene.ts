// A wireframe as it lies on the screen, and what is under the pointer.
import type { Vector } from '../../../structure/direction';
import type { Site } from '../../../structure/site';
import type { Skeleton } from '../../../structure/skeleton';
import { indexOfName, type Wireframe } from '../../../structure/wireframe';
import type { Lens, Spot } from './camera';

/** A node or a member, by name. */
export type Selection = Pick<Site, 'node' | 'member'>;

export interface Scene extends Lens {
  wireframe: Wireframe;
  skeleton: Skeleton;
  /** Of each vertex, as it is displaced. */
  spots: Spot[];
  /** Of a node, or of a place on a member, which is its middle unless `along` says otherwise. */
  spotOf(site: Selection & { along?: number }): Spot | undefined;
  /** The length of a typical member, in pixels. */
  spacing: number;
}

export const vertexOf = ({ coordinates: all }: Skeleton, i: number): Vector => [
  all[3 * i],
  all[3 * i + 1],
  all[3 * i + 2],
];

/** `shape` is in metres, with x, y and z of each vertex in turn. */
export function spotsOf(lens: Lens, skeleton: Skeleton, shape?: ArrayLike<number>): Spot[] {
  return skeleton.vertices.map((_, i) => {
    const point = vertexOf(skeleton, i);
    if (shape) for (let axis = 0; axis < 3; axis++) point[axis] += shape[3 * i + axis];
    return lens.toScreen(point);
  });
}

export const apart = (a: Spot, b: Spot): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

export const between = (a: Spot, b: Spot, share: number): Spot => [
  a[0] + share * (b[0] - a[0]),
  a[1] + share * (b[1] - a[1]),
];

/** In metres: the middle one of a sample of the members. Without any, the joints are taken to lie in a row. */
function typicalLength({ joints, members }: Wireframe): number {
  const ends =
    members.length > 0 ? members : joints.slice(1).map((_, i) => ({ from: i, to: i + 1 }));
  const stride = Math.ceil(ends.length / 101);
  const lengths = ends
    .filter((_, i) => i % stride === 0)
    .map(({ from, to }) =>
      Math.hypot(
        ...joints[from].coordinates.map((value, axis) => value - joints[to].coordinates[axis]),
      ),
    )
    .sort((a, b) => a - b);
  return lengths[lengths.length >> 1] ?? 1;
}

export function sceneOf(
  lens: Lens,
  wireframe: Wireframe,
  skeleton: Skeleton,
  shape?: ArrayLike<number>,
): Scene {
  const spots = spotsOf(lens, skeleton, shape);
  function spotOf({ node, member, along = 0.5 }: Site): Spot | undefined {
    if (node !== undefined) return spots[indexOfName(wireframe.joints, node)];
    const index = indexOfName(wireframe.members, member);
    if (index < 0) return undefined;
    const [first, next] = skeleton.firstPiece.slice(index, index + 2);
    const reach = along * (next - first);
    const passed = Math.min(Math.floor(reach), next - first - 1);
    const { from, to } = skeleton.pieces[first + passed];
    return between(spots[from], spots[to], reach - passed);
  }
  return {
    ...lens,
    wireframe,
    skeleton,
    spots,
    spotOf,
    spacing: lens.scale * typicalLength(wireframe),
  };
}

/** The node within `reach` pixels, or else the member. Of those that lie together, the one in front. */
export function pick(scene: Scene, spot: Spot, reach: number): Selection | undefined {
  const { wireframe, skeleton, spots, spacing } = scene;
  let best: { cost: number; found?: Selection } = { cost: Infinity };
  const offer = (distance: number, within: number, vertex: number, found: Selection): void => {
    if (distance > within) return;
    const cost = distance - 3 * scene.nearness(vertexOf(skeleton, vertex));
    if (cost < best.cost) best = { cost, found };
  };
  // Where members are short, the nodes must leave some of each to be picked.
  const nodeReach =
    wireframe.members.length > 0 ? Math.min(reach, Math.max(2, spacing / 4)) : reach;
  wireframe.joints.forEach(({ name }, i) =>
    offer(apart(spots[i], spot), nodeReach, i, { node: name }),
  );
  if (best.found) return best.found;
  for (const { from, to, member } of skeleton.pieces) {
    const [a, b] = [spots[from], spots[to]];
    const projected = (spot[0] - a[0]) * (b[0] - a[0]) + (spot[1] - a[1]) * (b[1] - a[1]);
    const share = Math.max(0, Math.min(1, projected / apart(a, b) ** 2 || 0));
    offer(apart(between(a, b, share), spot), reach, share < 0.5 ? from : to, {
      member: wireframe.members[member].name,
    });
  }
  return best.found;
}

export const isIn = ({ joints, members }: Wireframe, { node, member }: Selection): boolean =>
  (node === undefined ? indexOfName(members, member) : indexOfName(joints, node)) >= 0;
