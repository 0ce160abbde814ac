// What is wrong with a framework as it is written. A mechanism takes a solver to find: see mechanism.ts.
import type { Fault } from '../../errors';
import { LIMITS } from '../../limits';
import { areParallel, difference, type Vector } from '../../structure/direction';
import { coordinatesOfNode } from './geometry';
import type { FrameworkSpec, MemberSpec, NodeSpec } from './schema';

/** A member shorter than this share of the longest has no length. Its stiffness would swamp the rest. */
const NO_LENGTH = 1e-9;

/** It is given the framework unchecked, since checking a huge one would itself take long. */
export function faultOfSize(written: Partial<Record<'nodes' | 'members', unknown>>): Fault | null {
  for (const part of ['members', 'nodes'] as const) {
    const list = written[part];
    if (!Array.isArray(list) || list.length <= LIMITS[part]) continue;
    const cause = `there are ${list.length} ${part}, and the limit is ${LIMITS[part]}.`;
    return { path: [part], cause, cure: 'Model a part of the structure, or upload its modes.' };
  }
  return null;
}

function faultOfNames(list: { name: string }[], noun: 'node' | 'member'): Fault | null {
  const seen = new Set<string>();
  const repeat = list.findIndex(({ name }) => seen.size === seen.add(name).size);
  if (repeat < 0) return null;
  const { name } = list[repeat];
  return {
    path: [`${noun}s`, repeat, 'name'],
    cause: `another ${noun} is called "${name}" too.`,
    cure: 'Give each its own name.',
    place: { [noun]: name },
  };
}

function faultOfNode(node: NodeSpec, { plane, nodes: [first] }: FrameworkSpec): Fault | null {
  const { name, y = 0, fixed, springs } = node;
  if (plane && y !== (first.y ?? 0)) {
    return {
      path: ['y'],
      cause: `a plane framework lies in x and z, and node ${name} is out of that plane.`,
      cure: 'Give its height as z, or make the framework one in space.',
    };
  }
  const both = fixed?.find((freedom) => springs?.[freedom]);
  if (!both) return null;
  const cause = `node ${name} is fixed in ${both}, so a spring there would do nothing.`;
  return { path: ['springs', both], cause, cure: 'Remove one of the two.' };
}

function faultOfSection(
  { name, section, kind = 'beam' }: MemberSpec,
  { sections }: FrameworkSpec,
  field: Fault['path'] = [],
): Fault | null {
  if (!Object.hasOwn(sections, section)) {
    const cause = `member ${name} has the section "${section}", and there is none of that name.`;
    return {
      path: [...field, 'section'],
      cause,
      cure: 'Add it to the sections, or choose another.',
    };
  }
  if (kind === 'bar' || sections[section].inertia) return null;
  return {
    path: ['sections', section, 'inertia'],
    cause: `it is missing, and member ${name} is a beam, which bends.`,
    cure: 'Give it, in m⁴, or make the member a bar.',
  };
}

function faultOfShape(member: MemberSpec, span: Vector, longest: number): Fault | null {
  const { name, from, to, kind, up, divisions = 1 } = member;
  if (Math.hypot(...span) <= NO_LENGTH * longest) {
    const why =
      from === to
        ? `both of its ends are node ${from}`
        : `nodes ${from} and ${to} are in the same place`;
    return {
      cause: `member ${name} has no length, because ${why}.`,
      cure: 'Move an end, or remove it.',
    };
  }
  if (up && areParallel(up, span))
    return {
      path: ['up'],
      cause: `it lies along member ${name}.`,
      cure: 'Point it across the member.',
    };
  if (kind !== 'bar' || divisions === 1) return null;
  const cause = `member ${name} is a bar, and the nodes within it would be free to swing.`;
  return { path: ['divisions'], cause, cure: 'Leave it whole, or make it a beam.' };
}

function faultOfMembers(spec: FrameworkSpec): Fault | null {
  const places = new Map(spec.nodes.map((node) => [node.name, coordinatesOfNode(node)]));
  const spans: Vector[] = [];
  for (const [i, member] of spec.members.entries()) {
    const [from, to] = [places.get(member.from), places.get(member.to)];
    if (!from || !to) {
      const [end, other] = from ? (['to', 'from'] as const) : (['from', 'to'] as const);
      return {
        path: ['members', i, end],
        cause: `member ${member.name} ends at "${member[end]}", and there is no node of that name.`,
        cure: 'Add the node, or mend the name.',
        place: { node: member[other] },
      };
    }
    spans.push(difference(to, from));
  }
  const longest = spans.reduce((most, span) => Math.max(most, Math.hypot(...span)), 0);
  for (const [i, member] of spec.members.entries()) {
    const [field, shape] = [['members', i], faultOfShape(member, spans[i], longest)];
    const fault = shape
      ? { ...shape, path: [...field, ...(shape.path ?? [])] }
      : faultOfSection(member, spec, field);
    if (fault) return { ...fault, place: { member: member.name } };
  }
  return null;
}

export function faultOfFramework(spec: FrameworkSpec): Fault | null {
  const repeated = faultOfNames(spec.nodes, 'node') ?? faultOfNames(spec.members, 'member');
  if (repeated) return repeated;
  for (const [i, node] of spec.nodes.entries()) {
    const fault = faultOfNode(node, spec);
    if (fault)
      return { ...fault, path: ['nodes', i, ...(fault.path ?? [])], place: { node: node.name } };
  }
  return faultOfMembers(spec);
}
