// What a framework's shape alone says of its rigidity, without the matrices and their rounding.
import { dot } from '../../linalg/vector';
import { cross, difference, type Vector, vectorOf } from '../../structure/direction';
import { JOINT_FREEDOMS } from '../../structure/wireframe';
import { elementLength, type FrameworkMesh } from './mesh';

/** Of a stiffness that is 1 for every member, less than this is rounding. */
export const NO_STIFFNESS = 1e-12;
/** What solving for a motion leaves of strain, as a share of the motion. Both are squared. */
const LEFT_BY_SOLVING = 1e-20;

/** Whether beams lead from every node to one that is clamped. It is then held, whatever else it has. */
export function isClampedThroughout({ wireframe, members, dofs }: FrameworkMesh): boolean {
  const { joints, plane } = wireframe;
  const neighbours = joints.map((): number[] => []);
  wireframe.members.forEach(({ from, to, kind }, i) => {
    if (kind === 'bar' || !(plane || members[i].section.torsion)) return;
    neighbours[from].push(to);
    neighbours[to].push(from);
  });
  const isClamped = (node: number): boolean =>
    dofs.subarray(6 * node, 6 * node + 6).every((dof) => dof < 0);
  const held = new Set([...joints.keys()].filter(isClamped));
  for (const node of held) for (const next of neighbours[node]) held.add(next);
  return held.size === joints.length;
}

const square = (vector: Vector): number => dot(vector, vector);

/**
 * Whether a motion strains a member or a spring. A very slender structure bends with less energy
 * than its stiffness matrix can tell from none, but the differences between nodes still show it.
 */
export function isStraining(
  { members, dofs, wireframe }: FrameworkMesh,
  motion: Float64Array,
): boolean {
  const at = (node: number, freedom: number): number => motion[dofs[6 * node + freedom]] ?? 0;
  let [strained, turned, moved, longest] = [0, 0, 0, 0];
  for (const member of members) {
    const [{ kind, nodes, axes, section }, length] = [member, elementLength(member)];
    longest = Math.max(longest, length);
    nodes.slice(1).forEach((end, i) => {
      const apart = vectorOf((axis) => at(end, axis) - at(nodes[i], axis));
      moved += square(vectorOf((axis) => at(end, axis)));
      turned += square(apart);
      strained += dot(apart, axes[0]) ** 2;
      if (kind === 'bar') return;
      const turns = [nodes[i], end].map((node) => vectorOf((axis) => length * at(node, 3 + axis)));
      for (const turn of turns) {
        const swung = cross(turn, axes[0]);
        turned += square(turn);
        strained += square(difference(apart, swung));
      }
      if (section.torsion) strained += (dot(turns[1], axes[0]) - dot(turns[0], axes[0])) ** 2;
    });
  }
  wireframe.joints.forEach(({ sprung }, node) => {
    for (const freedom of sprung.map((name) => JOINT_FREEDOMS.indexOf(name)))
      strained += (at(node, freedom) * (freedom < 3 ? 1 : longest)) ** 2;
  });
  return strained > Math.max(NO_STIFFNESS * turned, LEFT_BY_SOLVING * moved);
}
