// Any structure that has a shape, as the stage draws it: a wireframe, and how its sites lie on that.
import { peakIndex } from '../linalg/vector';
import { AXES, unitVector, type Vector, vectorOf } from './direction';
import type { Geometry, Support } from './geometry';
import { siteLabel } from './labels';
import { positionOf, type Site } from './site';
import { type Skeleton, skeletonOf } from './skeleton';
import { boxAround, indexOfName, type Joint, type Wireframe } from './wireframe';

/** The displacement of `site` moves a vertex of the skeleton along `axis`. */
export interface Movement {
  site: Site;
  vertex: number;
  axis: Vector;
}

export interface Staged {
  geometry: Geometry;
  wireframe: Wireframe;
  skeleton: Skeleton;
  /** The geometry's points in their order, and then the places inside its beams. */
  movements: Movement[];
  /** A site of the structure, as a node or a place on a member of the wireframe. */
  anchorOf(site: Site): Site | undefined;
}

/** Beams are cut into so many pieces, or fewer where that would make more than so many in all. */
const [MOST_CUTS, MOST_PIECES] = [8, 1500];

function stagedFramework(geometry: Geometry, wireframe: Wireframe): Staged {
  const cuts = Math.max(1, Math.min(MOST_CUTS, Math.floor(MOST_PIECES / wireframe.members.length)));
  const skeleton = skeletonOf(wireframe, cuts);
  const atJoints = geometry.nodes.map(({ site }) => ({
    site,
    vertex: indexOfName(wireframe.joints, site.node),
    axis: unitVector(site.direction ?? 'x'),
  }));
  const axes = AXES.filter((axis) => !wireframe.plane || axis !== 'y');
  const inBeams = skeleton.vertices.flatMap((cut, vertex) =>
    cut.member === undefined
      ? []
      : axes.map((direction) => ({
          site: { ...cut, direction },
          vertex,
          axis: unitVector(direction),
        })),
  );
  return {
    geometry,
    wireframe,
    skeleton,
    movements: [...atJoints, ...inBeams],
    anchorOf: (site) => site,
  };
}

/** Points that share a place share a joint. Gives each point's joint too. */
function jointsOf(geometry: Geometry): [Joint[], number[]] {
  const [joints, known]: [Joint[], Map<string, number>] = [[], new Map()];
  const indices = geometry.nodes.map(({ site, coordinates = [], joint }) => {
    const key = joint ?? String(coordinates);
    if (!known.has(key)) {
      known.set(key, joints.length);
      const name = joint ?? siteLabel(geometry, site);
      joints.push({
        name,
        coordinates: vectorOf((i) => coordinates[i] ?? 0),
        fixed: [],
        sprung: [],
        mass: 0,
      });
    }
    return known.get(key) as number;
  });
  return [joints, indices];
}

function holdsOf({ kind }: Support, across: 'x' | 'z'): Partial<Joint> {
  if (kind === 'spring') return { sprung: [across] };
  return { fixed: kind === 'clamped' ? ['x', 'z', 'ry'] : ['x', 'z'] };
}

/** A beam, or uploaded points with coordinates. Its members are straight lines between them. */
function stagedPoints(geometry: Geometry): Staged {
  const { nodes, scale, line, supports, masses } = geometry;
  const [joints, jointOf] = jointsOf(geometry);
  const members = geometry.members.map(({ from, to }, i) => ({
    name: String(i),
    from: jointOf[from],
    to: jointOf[to],
    kind: 'bar' as const,
  }));
  const wireframe = { plane: scale.continuous, joints, members };
  // A level beam's loads point down. Points whose direction is not known move across a flat model.
  const usual = unitVector(line === 'span' ? '-z' : boxAround(wireframe).sides[2] > 0 ? 'x' : 'z');
  const positions = nodes.map(({ site }) => positionOf<number>(site));
  const nearest = (site: Site): number =>
    peakIndex(positions.map((position) => 1 / Math.abs(position - positionOf<number>(site))));
  for (const support of supports)
    Object.assign(
      joints[jointOf[nearest(support.site)]],
      holdsOf(support, line === 'span' ? 'z' : 'x'),
    );
  // The geometry says where the masses are, and not how large.
  for (const site of masses) joints[jointOf[nearest(site)]].mass = 1;

  function anchorOf(site: Site): Site | undefined {
    const position = positionOf<number>(site);
    const i = positions.findLastIndex((one) => one <= position);
    if (i < 0) return undefined;
    const axis = nodes[i].axis ?? usual;
    const direction = axis.some(Boolean) ? axis : undefined;
    if (!scale.continuous || positions[i] === position || !members[i])
      return { node: joints[jointOf[i]].name, direction };
    return {
      member: members[i].name,
      along: (position - positions[i]) / (positions[i + 1] - positions[i]),
      direction,
    };
  }
  const movements = nodes.map(({ site, axis = usual }, i) => ({ site, vertex: jointOf[i], axis }));
  return { geometry, wireframe, skeleton: skeletonOf(wireframe), movements, anchorOf };
}

const staged = new WeakMap<Geometry, Staged>();

/** The geometry must have a shape. */
export function stagedOf(geometry: Geometry): Staged {
  const { wireframe } = geometry;
  if (!staged.has(geometry))
    staged.set(geometry, wireframe ? stagedFramework(geometry, wireframe) : stagedPoints(geometry));
  return staged.get(geometry) as Staged;
}

/** The displacement of each vertex, as x, y and z in turn, from `factor` times those of the first movements. */
export function shapeOf(
  { skeleton, movements }: Staged,
  values: ArrayLike<number>,
  factor: number,
): Float64Array {
  const shape = new Float64Array(skeleton.coordinates.length);
  for (let i = 0; i < Math.min(values.length, movements.length); i++) {
    const { vertex, axis } = movements[i];
    for (let j = 0; j < 3; j++) shape[3 * vertex + j] += factor * values[i] * axis[j];
  }
  return shape;
}
