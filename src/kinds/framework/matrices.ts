import { assembled, type SparseMatrix } from '../../linalg/sparse';
import { range } from '../../linalg/vector';
import { areParallel, type Axis, AXES, PARALLEL } from '../../structure/direction';
import { JOINT_FREEDOMS } from '../../structure/wireframe';
import { ELEMENT_SIZE, elementMass, elementStiffness } from './element';
import { elementLength, type FrameworkMesh, type MeshedMember } from './mesh';

type Add = (row: number, col: number, value: number) => void;

/** The twelve degrees of freedom of each of a member's elements. */
export function elementDofs({ dofs }: FrameworkMesh, { nodes }: MeshedMember): number[][] {
  return nodes
    .slice(1)
    .map((end, i) => [nodes[i], end].flatMap((node) => [...dofs.subarray(6 * node, 6 * node + 6)]));
}

/** `add` passes over what is held. */
const summed = ({ dofCount }: FrameworkMesh, list: (add: Add) => void): SparseMatrix =>
  assembled(dofCount, dofCount, (add) =>
    list((row, col, value) => row >= 0 && col >= 0 && add(row, col, value)),
  );

function addElements(
  mesh: FrameworkMesh,
  members: MeshedMember[],
  matrixOf: (member: MeshedMember) => Float64Array,
  add: Add,
): void {
  for (const member of members) {
    const matrix = matrixOf(member);
    for (const dofs of elementDofs(mesh, member)) {
      for (let i = 0; i < ELEMENT_SIZE; i++) {
        // One triangle serves both, so that rounding leaves the sum symmetric.
        for (let j = 0; j < ELEMENT_SIZE; j++)
          add(dofs[i], dofs[j], matrix[Math.max(i, j) * ELEMENT_SIZE + Math.min(i, j)]);
      }
    }
  }
}

/**
 * Where only beams with no torsion meet, all in one line, the node can spin about that line and move
 * nothing. It is no mechanism, so a spring holds it, which changes no other motion.
 */
function holdIdleSpins({ members, dofs, spec }: FrameworkMesh, add: Add): void {
  const meeting = new Map<number, MeshedMember[]>();
  for (const member of members.filter(({ kind }) => kind === 'beam')) {
    for (const node of member.nodes) meeting.set(node, [...(meeting.get(node) ?? []), member]);
  }
  for (const [node, beams] of meeting) {
    const [{ section, axes }, turns] = [beams[0], dofs.subarray(6 * node + 3, 6 * node + 6)];
    const line = axes[0];
    const isUnheld = (i: number): boolean =>
      turns[i] >= 0 && !spec.nodes[node]?.springs?.[JOINT_FREEDOMS[3 + i]];
    const isIdle =
      beams.every((one) => !one.section.torsion && areParallel(one.axes[0], line)) &&
      line.every((share, i) => Math.abs(share) < PARALLEL || isUnheld(i));
    if (!isIdle) continue;
    const stiffness = (section.modulus * Number(section.inertia)) / elementLength(beams[0]);
    turns.forEach((row, i) =>
      turns.forEach((col, j) => add(row, col, stiffness * (line[i] * line[j]))),
    );
  }
}

export const frameworkStiffness = (mesh: FrameworkMesh): SparseMatrix =>
  summed(mesh, (add) => {
    addElements(mesh, mesh.members, elementStiffness, add);
    holdIdleSpins(mesh, add);
    mesh.spec.nodes.forEach(({ springs }, node) =>
      JOINT_FREEDOMS.forEach((freedom, i) => {
        const dof = mesh.dofs[6 * node + i];
        add(dof, dof, springs?.[freedom] ?? 0);
      }),
    );
  });

export const frameworkMass = (mesh: FrameworkMesh): SparseMatrix =>
  summed(mesh, (add) => {
    addElements(mesh, mesh.members, elementMass, add);
    mesh.wireframe.joints.forEach(({ mass }, node) => {
      for (const dof of mesh.dofs.subarray(6 * node, 6 * node + 3)) add(dof, dof, mass);
    });
  });

/** 1 for each movement along the axis. */
export function frameworkInfluence({ dofs, dofCount }: FrameworkMesh, axis: Axis): Float64Array {
  const influence = new Float64Array(dofCount);
  for (let slot = AXES.indexOf(axis); slot < dofs.length; slot += 6) {
    if (dofs[slot] >= 0) influence[dofs[slot]] = 1;
  }
  return influence;
}

/** M ι, with the mass that joins the supports to their neighbours, which M itself leaves out. */
export function frameworkInertia(mesh: FrameworkMesh, axis: Axis): Float64Array {
  const [inertia, moved] = [new Float64Array(mesh.dofCount), AXES.indexOf(axis)];
  const add = (dof: number, mass: number): void => void (dof >= 0 && (inertia[dof] += mass));
  for (const member of mesh.members) {
    const mass = elementMass(member);
    const carried = range(ELEMENT_SIZE).map(
      (i) => mass[i * ELEMENT_SIZE + moved] + mass[i * ELEMENT_SIZE + moved + 6],
    );
    for (const dofs of elementDofs(mesh, member)) dofs.forEach((dof, i) => add(dof, carried[i]));
  }
  mesh.wireframe.joints.forEach(({ mass }, node) => add(mesh.dofs[6 * node + moved], mass));
  return inertia;
}
