// Divides a framework's members into elements, and numbers the degrees of freedom.
import { fail } from '../../errors';
import { LIMITS } from '../../limits';
import { range, sum } from '../../linalg/vector';
import { cross, difference, PARALLEL, unitVector, type Vector } from '../../structure/direction';
import { JOINT_FREEDOMS, type Wireframe } from '../../structure/wireframe';
import type { FrameworkSpec, SectionSpec } from './schema';

export interface MeshedMember {
  name: string;
  kind: 'bar' | 'beam';
  section: SectionSpec;
  /** On its stiffness. */
  factor: number;
  length: number;
  /** Along it, across it, and towards the top of its section. */
  axes: Vector[];
  /** The ends of its equal elements, in order. The framework's own nodes have the lowest numbers. */
  nodes: number[];
}

export interface FrameworkMesh {
  spec: FrameworkSpec;
  wireframe: Wireframe;
  members: MeshedMember[];
  /** Six for each node, as in `JOINT_FREEDOMS`. −1 for one that is held, or that the node lacks. */
  dofs: Int32Array;
  dofCount: number;
}

// Links depend on these three.
/** A beam is one element where the masses at its ends weigh this many times as much as it does. */
const OUTWEIGHED = 10;
/** Any other has elements no longer than this share of the longest such beam, or of all of them. */
const [OF_LONGEST, OF_ALL] = [1 / 8, 1 / 240];

function axesOf(span: Vector, up?: Vector): Vector[] {
  const along = unitVector(span);
  const isUpright = Math.hypot(along[0], along[1]) < PARALLEL;
  const across = unitVector(cross(unitVector(up ?? (isUpright ? 'x' : 'z')), along));
  return [along, across, cross(along, across)];
}

/** A beam's elements are exact under forces at its ends, so only its own mass calls for more than one. */
function usualDivisions({ joints }: Wireframe, members: MeshedMember[]): number[] {
  const swinging = members.map(({ kind, section: { density = 0, area }, length, nodes }) => {
    const atEnds = sum(nodes.map((node) => joints[node].mass));
    return kind === 'beam' && OUTWEIGHED * density * area * length > atEnds ? length : 0;
  });
  const longest = swinging.reduce((a, b) => Math.max(a, b));
  const element = Math.max(OF_LONGEST * longest, OF_ALL * sum(swinging));
  // Rounding must not divide two beams of one length differently.
  return swinging.map((length) =>
    length > 0 ? Math.ceil((1 - PARALLEL) * (length / element)) : 1,
  );
}

function numbered(
  { plane, joints }: Wireframe,
  members: MeshedMember[],
  nodeCount: number,
): Pick<FrameworkMesh, 'dofs' | 'dofCount'> {
  const turns = new Set(members.flatMap(({ kind, nodes }) => (kind === 'beam' ? nodes : [])));
  let dofCount = 0;
  const dofs = new Int32Array(6 * nodeCount).map((_, slot) => {
    const [node, freedom] = [Math.floor(slot / 6), slot % 6];
    // y, rx and rz leave the plane. A node that only bars meet has no rotations.
    const exists = !(plane && freedom % 2 === 1) && (freedom < 3 || turns.has(node));
    return exists && !joints[node]?.fixed.includes(JOINT_FREEDOMS[freedom]) ? dofCount++ : -1;
  });
  return { dofs, dofCount };
}

/** `isWhole` leaves every member as one element. */
export function meshOf(
  spec: FrameworkSpec,
  wireframe: Wireframe,
  isWhole: boolean = false,
): FrameworkMesh {
  const whole = wireframe.members.map(({ name, kind, from, to }, i): MeshedMember => {
    const { section, factor = 1, up } = spec.members[i];
    const [start, end] = [from, to].map((joint) => wireframe.joints[joint].coordinates);
    const span = difference(end, start);
    const shape = { length: Math.hypot(...span), axes: axesOf(span, up), nodes: [from, to] };
    return { name, kind, section: spec.sections[section], factor, ...shape };
  });
  const divisions = usualDivisions(wireframe, whole).map((usual, i) =>
    isWhole ? 1 : (spec.members[i].divisions ?? usual),
  );
  const requireRoom = (count: number): void => {
    if (count <= LIMITS.degreesOfFreedom) return;
    const cause = `the framework has over ${LIMITS.degreesOfFreedom} degrees of freedom, which is the limit.`;
    fail([], cause, 'Use fewer nodes or divisions, or more bars.');
  };
  requireRoom(3 * (sum(divisions) - whole.length));
  let nodeCount = wireframe.joints.length;
  const members = whole.map((member, i) => {
    const inner = range(divisions[i] - 1).map(() => nodeCount++);
    return { ...member, nodes: member.nodes.toSpliced(1, 0, ...inner) };
  });
  const freedoms = numbered(wireframe, members, nodeCount);
  requireRoom(freedoms.dofCount);
  return { spec, wireframe, members, ...freedoms };
}

export const elementLength = ({ length, nodes }: MeshedMember): number =>
  length / (nodes.length - 1);
