// The motion of a node, and of any place on a member, as weights on the degrees of freedom.
import { dot, range } from '../../linalg/vector';
import { scaledWeights, type Weights } from '../../structure/adapter';
import { type Axis, AXES, type Vector } from '../../structure/direction';
import { type Derivative, GAUSS, hermiteCubics } from '../hermite';
import { type BendingPlane, hermiteScales, STRONG, WEAK } from './element';
import { elementLength, type FrameworkMesh, type MeshedMember } from './mesh';

/** A node's movement along a vector, or its turn about one. There are none for what is held. */
export function nodeWeights(
  { dofs }: FrameworkMesh,
  node: number,
  vector: Vector,
  isTurn: boolean = false,
): Weights {
  return vector.flatMap((share, axis): Weights => {
    const dof = dofs[6 * node + (isTurn ? 3 : 0) + axis];
    return dof >= 0 && share !== 0 ? [[dof, share]] : [];
  });
}

/** The two nodes of the element that holds a place on a member, and the share of the way between them. */
function elementAt({ nodes }: MeshedMember, along: number): { ends: number[]; share: number } {
  const count = nodes.length - 1;
  const index = Math.min(count - 1, Math.floor(along * count));
  return { ends: nodes.slice(index, index + 2), share: along * count - index };
}

/** A weighted sum of the four degrees of freedom by which an element bends in one plane. */
function inPlane(
  mesh: FrameworkMesh,
  member: MeshedMember,
  plane: BendingPlane,
  ends: number[],
  weights: number[],
): Weights {
  const scales = hermiteScales(member, plane);
  return plane.dofs.flatMap((dof, i) =>
    scaledWeights(
      nodeWeights(mesh, ends[i >> 1], member.axes[dof % 3], i % 2 === 1),
      weights[i] * scales[i],
    ),
  );
}

/** A beam's deflection in one plane, or a derivative of it along the member. */
export function bendingWeights(
  mesh: FrameworkMesh,
  member: MeshedMember,
  plane: BendingPlane,
  along: number,
  order: Derivative,
): Weights {
  const { ends, share } = elementAt(member, along);
  const weights = hermiteCubics(share, order).map((one) => one / elementLength(member) ** order);
  return inPlane(mesh, member, plane, ends, weights);
}

/** How much a member lengthens, over its length. */
export function stretchWeights(
  mesh: FrameworkMesh,
  { nodes, axes, length }: MeshedMember,
): Weights {
  return [nodes[0], nodes[nodes.length - 1]].flatMap((node, i) =>
    scaledWeights(nodeWeights(mesh, node, axes[0]), (i ? 1 : -1) / length),
  );
}

/** How far a place on a member moves along a unit vector. */
export function memberWeights(
  mesh: FrameworkMesh,
  member: MeshedMember,
  along: number,
  direction: Vector,
): Weights {
  const [{ ends, share }, { axes, kind }] = [elementAt(member, along), member];
  const straight = (vector: Vector): Weights =>
    ends.flatMap((node, i) =>
      scaledWeights(nodeWeights(mesh, node, vector), i ? share : 1 - share),
    );
  const bent = (plane: BendingPlane): Weights =>
    scaledWeights(bendingWeights(mesh, member, plane, along, 0), dot(direction, axes[plane.axis]));
  const weights =
    kind === 'bar'
      ? straight(direction)
      : [
          ...scaledWeights(straight(axes[0]), dot(direction, axes[0])),
          ...bent(STRONG),
          ...bent(WEAK),
        ];
  return weights.filter(([, weight]) => weight !== 0);
}

/**
 * What an element's own inertia adds to the moment (order 2) or the shear (order 3) within it, which
 * its cubics cannot show: that of the element with both ends clamped. It is given for a unit
 * acceleration of each degree of freedom, and of the ground.
 */
export function localInertia(
  mesh: FrameworkMesh,
  member: MeshedMember,
  plane: BendingPlane,
  along: number,
  order: 2 | 3,
): { weights: Weights; ground(axis?: Axis): number } {
  const [{ ends, share }, h] = [elementAt(member, along), elementLength(member)];
  const mass = (member.section.density ?? 0) * member.section.area * h;
  const totals = [0, 0, 0, 0];
  for (const [start, width] of [
    [0, share],
    [share, 1 - share],
  ]) {
    for (const { at, weight } of GAUSS) {
      const t = start + at * width;
      const shapes = hermiteCubics(t, 0);
      const underUnitForce =
        order === 2
          ? h * (shapes[1] + Math.max(0, share - t) - shapes[0] * share)
          : Number(share > t) - shapes[0];
      for (const i of range(4)) totals[i] -= mass * weight * width * underUnitForce * shapes[i];
    }
  }
  return {
    weights: inPlane(mesh, member, plane, ends, totals),
    ground: (axis = 'x') => (totals[0] + totals[2]) * member.axes[plane.axis][AXES.indexOf(axis)],
  };
}
