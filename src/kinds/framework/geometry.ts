import { AXES, type Vector } from '../../structure/direction';
import type { Geometry, Scale } from '../../structure/geometry';
import { canMove, indexOfName, JOINT_FREEDOMS, type Wireframe } from '../../structure/wireframe';
import type { FrameworkSpec, NodeSpec } from './schema';

const NODES: Scale = { continuous: false, noun: 'node', preposition: 'at', title: 'Node' };

export const coordinatesOfNode = ({ x = 0, y = 0, z = 0 }: NodeSpec): Vector => [x, y, z];

/** A member whose end is unknown is left out, so that a faulty framework can still be drawn. */
export function wireframeOf({ plane = false, nodes, members }: FrameworkSpec): Wireframe {
  const joints = nodes.map((node) => ({
    name: node.name,
    coordinates: coordinatesOfNode(node),
    fixed: node.fixed ?? [],
    sprung: JOINT_FREEDOMS.filter((freedom) => node.springs?.[freedom]),
    mass: node.mass ?? 0,
  }));
  const joined = members.map(({ name, from, to, kind = 'beam' }) => ({
    name,
    from: indexOfName(joints, from),
    to: indexOfName(joints, to),
    kind,
  }));
  return { plane, joints, members: joined.filter(({ from, to }) => from >= 0 && to >= 0) };
}

/** Its points are the free translations of its nodes. */
export function frameworkGeometry(spec: FrameworkSpec, subject: string = 'structure'): Geometry {
  const wireframe = wireframeOf(spec);
  const nodes = wireframe.joints.flatMap((joint) =>
    AXES.filter((axis) => canMove(wireframe, joint, axis)).map((direction) => ({
      site: { node: joint.name, direction },
      coordinates: joint.coordinates,
    })),
  );
  return { scale: NODES, subject, nodes, wireframe, members: [], supports: [], masses: [] };
}
