// Finds a way in which a framework can move without straining, and names it.
import type { Fault } from '../../errors';
import { fromColumns, subtract } from '../../linalg/matrix';
import { multiplySparse } from '../../linalg/sparse';
import { SparseCholesky } from '../../linalg/sparse-cholesky';
import { sparseDiagonal } from '../../linalg/sparse-entries';
import { factorLayout } from '../../linalg/sparse-layout';
import { peak, range } from '../../linalg/vector';
import { withWorkspace } from '../../linalg/workspace';
import { AXES } from '../../structure/direction';
import { boxAround, type Wireframe } from '../../structure/wireframe';
import { frameworkStiffness } from './matrices';
import { type FrameworkMesh, meshOf } from './mesh';
import { isClampedThroughout, isStraining, NO_STIFFNESS } from './rigidity';
import type { FrameworkSpec } from './schema';

/** A motion is a turn alone if it moves no node by more than this share of what the turn would. */
const IN_PLACE = 1e-6;
/** Of the nodes that move within this share of the most, the first is named. */
const ALIKE = 1 - 1e-6;

/** Only the shape makes a mechanism. With every member as stiff as the next, none can hide another. */
function evenlyStiff(mesh: FrameworkMesh): FrameworkMesh {
  const members = mesh.members.map((member) => {
    const inertia = member.length ** 3 / 12;
    const torsion = member.section.torsion && inertia;
    return { ...member, factor: 1, section: { modulus: 1, area: member.length, inertia, torsion } };
  });
  const turn = peak(members.map(({ length }) => length)) ** 2;
  const nodes = mesh.spec.nodes.map(({ name, springs = {} }) => ({
    name,
    springs: Object.fromEntries(
      Object.keys(springs).map((freedom) => [freedom, freedom.startsWith('r') ? turn : 1]),
    ),
  }));
  return { ...mesh, members, spec: { ...mesh.spec, nodes } };
}

/** Names the node that moves most in a motion over the mesh's degrees of freedom. */
export function mechanismFault({ wireframe, dofs }: FrameworkMesh, motion: Float64Array): Fault {
  const { joints, plane } = wireframe;
  const { sides } = boxAround(wireframe);
  const [moves, turns] = [0, 3].map((first) =>
    range(3 * joints.length).map((i) =>
      Math.abs(motion[dofs[6 * Math.floor(i / 3) + first + (i % 3)]] ?? 0),
    ),
  );
  const isTurn = peak(moves) <= IN_PLACE * peak(sides) * peak(turns);
  const sizes = isTurn ? turns : moves;
  const most = ALIKE * peak(sizes);
  const found = sizes.findIndex((size) => size >= most);
  const [{ name }, direction] = [joints[Math.floor(found / 3)], AXES[found % 3]];
  const mayBePlane = !plane && sides[1] === 0 && isTurn !== (direction === 'y');
  return {
    cause: `it is a mechanism: node ${name} can ${isTurn ? 'turn freely about' : 'move freely in'} ${direction}.`,
    cure: mayBePlane
      ? 'If the framework is to stay in x and z, make it plane. Otherwise add a member or a support.'
      : 'Add a member or a support that holds it.',
    place: { node: name, direction },
  };
}

/** Null if the framework is held, or is too slender for this test to tell. */
export function mechanismIn(spec: FrameworkSpec, wireframe: Wireframe): Fault | null {
  const mesh = evenlyStiff(meshOf(spec, wireframe, true));
  if (isClampedThroughout(mesh)) return null;
  const stiffness = frameworkStiffness(mesh);
  const diagonal = sparseDiagonal(stiffness);
  const unit = (dof: number): Float64Array => diagonal.map((_, i) => Number(i === dof));
  const loose = mesh.dofs.find(
    (dof, slot) => slot % 6 < 3 && dof >= 0 && diagonal[dof] < NO_STIFFNESS,
  );
  if (loose !== undefined) return mechanismFault(mesh, unit(loose));
  return withWorkspace((ws) => {
    const factor = new SparseCholesky(ws, factorLayout(stiffness));
    const [held] = factor.factorise(stiffness, NO_STIFFNESS);
    if (held === undefined) return null;
    // Moves the one whose pivot was lost, and lets the rest follow.
    const moved = fromColumns([unit(held)]);
    const { data: motion } = subtract(moved, factor.solve(multiplySparse(stiffness, moved)));
    return isStraining(mesh, motion) ? null : mechanismFault(mesh, motion);
  });
}
