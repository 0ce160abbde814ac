import { leastBy } from '../../linalg/vector';
import type { Adapter } from '../../structure/adapter';
import {
  AXES,
  type Direction,
  separation,
  unitVector,
  type Vector,
} from '../../structure/direction';
import type { Members } from '../../structure/parts';
import type { Output } from '../../structure/quantities';
import { boxAround, canMove, coordinatesOf, indexOfName } from '../../structure/wireframe';
import { elementStiffness } from './element';
import { memberWeights, nodeWeights } from './interpolation';
import { elementDofs, frameworkInertia, frameworkStiffness } from './matrices';
import { type FrameworkMesh, meshOf } from './mesh';
import { memberReadings } from './readings';
import type { FrameworkSpec } from './schema';
import { faultOfUse, unknownSite } from './site-faults';

/** Stiffness goes into the members' factors, so that a strain still gives its stress. */
function scaledSpec(spec: FrameworkSpec, stiffness: number, mass: number): FrameworkSpec {
  const mapped = <Value>(
    record: Record<string, Value>,
    change: (value: Value) => Value,
  ): typeof record =>
    Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
  return {
    ...spec,
    nodes: spec.nodes.map((node) => ({
      ...node,
      mass: node.mass && node.mass * mass,
      springs: node.springs && mapped(node.springs, (spring) => spring * stiffness),
    })),
    sections: mapped(spec.sections, (one) => ({
      ...one,
      density: one.density && one.density * mass,
    })),
    members: spec.members.map((one) => ({ ...one, factor: (one.factor ?? 1) * stiffness })),
  };
}

function scaledMesh(
  { spec, wireframe }: FrameworkMesh,
  stiffness: number,
  mass: number,
): FrameworkMesh {
  const joints = wireframe.joints.map((joint) => ({ ...joint, mass: joint.mass * mass }));
  return meshOf(scaledSpec(spec, stiffness, mass), { ...wireframe, joints });
}

/** In the member that is nearest to the middle of the foot of the framework. */
function usualOutputs({ wireframe }: FrameworkMesh): Output[] {
  const { least, sides } = boxAround(wireframe);
  const foot: Vector = [least[0] + sides[0] / 2, least[1] + sides[1] / 2, least[2]];
  const { name: member, kind } = leastBy(wireframe.members, ({ name }) => {
    const middle = coordinatesOf(wireframe, { member: name }) ?? foot;
    return separation(middle, foot);
  });
  const other: Output = kind === 'bar' ? { kind: 'stress' } : { kind: 'moment', along: 0 };
  return [
    { kind: 'axial', member },
    { ...other, member },
  ];
}

function withFactors(mesh: FrameworkMesh, factors: number[]): FrameworkMesh {
  const changed = <One extends { factor?: number }>(one: One, i: number): One =>
    factors[i] === 1 ? one : { ...one, factor: (one.factor ?? 1) * factors[i] };
  const spec = { ...mesh.spec, members: mesh.spec.members.map(changed) };
  return { ...mesh, spec, members: mesh.members.map(changed) };
}

function membersOf(mesh: FrameworkMesh): Members<Adapter> {
  return {
    list: mesh.spec.members,
    stiffnessOf(i) {
      const matrix = elementStiffness(mesh.members[i]);
      return elementDofs(mesh, mesh.members[i]).map((dofs) => ({ dofs, matrix }));
    },
    rigidityOf(i) {
      const { factor, section } = mesh.members[i];
      return factor * section.modulus * section.area;
    },
    gaugeOn(i) {
      const { name: member, kind, section } = mesh.members[i];
      // A beam's centre does not feel its bending, which is greatest at its ends.
      const onFace = kind === 'beam' && section.fibre !== undefined;
      return { kind: 'strain', member, ...(onFace && { along: 0, face: 'top' }) };
    },
    changed(factors) {
      const changed = withFactors(mesh, factors);
      return { adapter: frameworkAdapter(changed), stiffness: frameworkStiffness(changed) };
    },
  };
}

export function frameworkAdapter(mesh: FrameworkMesh): Adapter {
  const { wireframe } = mesh;
  return {
    name: 'a framework',
    meshed: true,
    displacement({ node, member, along = 0, direction }) {
      if (!direction) return [];
      if (node !== undefined)
        return nodeWeights(mesh, indexOfName(wireframe.joints, node), unitVector(direction));
      const found = mesh.members[indexOfName(wireframe.members, member)];
      return memberWeights(mesh, found, along, unitVector(direction));
    },
    faultOf: (_, site) => unknownSite(site),
    faultOfUse: (site, use) => faultOfUse(mesh, site, use),
    carried: (_, { direction }, axis = 'x') =>
      direction ? unitVector(direction)[AXES.indexOf(axis)] : 0,
    groundInertia: (axis = 'x') => frameworkInertia(mesh, axis),
    evenly(direction) {
      const free = wireframe.joints.filter((one) =>
        canMove(wireframe, one, direction as Direction),
      );
      return free.map(({ name }) => ({ node: name, direction, weight: 1 / free.length }));
    },
    readings: memberReadings(mesh),
    usualOutputs: () => usualOutputs(mesh),
    members: membersOf(mesh),
    saved: () => ({ framework: { ...mesh.spec, kind: undefined, modes: undefined } }),
    scaled: (stiffness, mass) => frameworkAdapter(scaledMesh(mesh, stiffness, mass)),
  };
}
