// A place on the stage for a structure that has no shape of its own: storeys, or points one above another.
import { range } from '../linalg/vector';
import { type Geometry, hasShape, hasStoreys } from './geometry';
import { positionOf, type Site } from './site';
import { skeletonOf } from './skeleton';
import { type Staged, stagedOf } from './staged';
import type { Joint, Wireframe } from './wireframe';

/** A building's width: over its height, and at the least in storeys. */
const WIDTH = { low: 1.05, tall: 0.75, least: 3 };
/** From so many storeys, the floors run together on the stage. */
export const TALL = 24;

const jointOn = (name: string, x: number, z: number): Joint => ({
  name,
  coordinates: [x, 0, z],
  fixed: z === 0 ? ['x', 'z', 'ry'] : [],
  sprung: [],
  mass: 0,
});

/** One bay wide. Each level has its left joint and then its right, from the ground up. */
function frameOf(storeys: number): Wireframe {
  const width = Math.max(WIDTH.least, (storeys < TALL ? WIDTH.low : WIDTH.tall) * storeys);
  const joints = range(storeys + 1).flatMap((level) => [
    jointOn(`${level}`, 0, level),
    jointOn(`${level} right`, width, level),
  ]);
  const ends = range(storeys, 1).flatMap((level) => [
    [2 * level - 2, 2 * level],
    [2 * level - 1, 2 * level + 1],
    [2 * level, 2 * level + 1],
  ]);
  const members = ends.map(([from, to], i) => ({ name: `${i}`, from, to, kind: 'bar' as const }));
  return { plane: true, joints, members };
}

const columnOf = (points: number): Wireframe => ({
  plane: true,
  joints: range(points, 1).map((level) => jointOn(`${level}`, 0, level)),
  members: [],
});

/** Of uploaded points that follow one another along x or up z, each at a place of its own. */
function lineThrough({ nodes, wireframe }: Geometry): Geometry['line'] {
  const runsAlong = (axis: number): boolean =>
    nodes.slice(1).every(({ coordinates = [] }, i) =>
      [0, 1, 2].every((one) => {
        const gone = (coordinates[one] ?? 0) - (nodes[i].coordinates?.[one] ?? 0);
        return one === axis ? gone > 0 : gone === 0;
      }),
    );
  if (wireframe) return undefined;
  return runsAlong(2) ? 'height' : runsAlong(0) ? 'span' : undefined;
}

/** Any structure. One with no shape is not to scale, and does not sway. */
export function stagedOrSchematic(geometry: Geometry): Staged {
  if (hasShape(geometry)) {
    const line = geometry.line ?? lineThrough(geometry);
    return { ...stagedOf(geometry), geometry: { ...geometry, line } };
  }
  const positions = geometry.nodes.map(({ site }) => positionOf<number>(site));
  const wireframe = (hasStoreys(geometry) ? frameOf : columnOf)(positions.length);
  // Of a very long row, only some points are drawn.
  function anchorOf(site: Site): Site | undefined {
    const level = 1 + positions.findLastIndex((one) => one <= positionOf<number>(site));
    return level > 0 ? { node: `${level}`, direction: 'x' } : undefined;
  }
  return { geometry, wireframe, skeleton: skeletonOf(wireframe), movements: [], anchorOf };
}
