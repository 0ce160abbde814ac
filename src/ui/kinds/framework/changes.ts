// The edits of a framework's nodes, members and sections. Each makes a new framework from the old.
import { InputError } from '../../../errors';
import { coordinatesOfNode } from '../../../kinds/framework/geometry';
import type {
  FrameworkSpec,
  MemberSpec,
  NodeSpec,
  SectionSpec,
} from '../../../kinds/framework/schema';
import { same } from '../../../scenario/same';
import type { Move } from '../../../scenario/sites';
import { type Vector, vectorOf } from '../../../structure/direction';
import { indexOfName } from '../../../structure/wireframe';
import type { Selection } from '../../../studies/present/drawing/scene';
import { rounded } from './snap';

export interface Revision {
  framework: FrameworkSpec;
  /** Where the study's sites go. Left out, they stay. */
  move?: Move;
  /** The same change of name, for a believed model. */
  rename?(framework: FrameworkSpec): FrameworkSpec;
  selected?: Selection;
  /** What the user should be told was done. */
  told?: string;
}

export type Change = (framework: FrameworkSpec) => Revision;

type Named = { name: string };

export const partNamed = <Part extends Named>(parts: Part[], name?: string): Part | undefined =>
  parts[indexOfName(parts, name)];

const patched = <Part extends Named>(parts: Part[], name: string, changes: Partial<Part>): Part[] =>
  parts.map((part) => (part.name === name ? { ...part, ...changes } : part));

/** The stem, with the first number that makes it new. */
function numberedName(parts: Named[], stem: string, first: number = 1): string {
  let number = first;
  while (partNamed(parts, stem + number)) number++;
  return stem + number;
}

const freeName = (parts: Named[], name: string): string =>
  partNamed(parts, name) ? numberedName(parts, `${name}-`, 2) : name;

const nodeAt = ({ nodes, plane }: FrameworkSpec, [x, y, z]: Vector): NodeSpec => ({
  ...{ name: numberedName(nodes, 'N'), x, z },
  y: plane ? nodes[0].y : y,
});

export const changeNode =
  (name: string, changes: Partial<NodeSpec>): Change =>
  (spec) => ({ framework: { ...spec, nodes: patched(spec.nodes, name, changes) } });

export const moveNode =
  (name: string, [x, y, z]: Vector): Change =>
  (spec) => ({
    ...changeNode(name, spec.plane ? { x, z } : { x, y, z })(spec),
    selected: { node: name },
  });

/** Where there is a node already, that one is selected. */
export const addNode =
  (place: Vector): Change =>
  (spec) => {
    const node = nodeAt(spec, place);
    const wanted = coordinatesOfNode(node);
    const there = spec.nodes.find((one) => same(coordinatesOfNode(one), wanted));
    if (there) return { framework: spec, selected: { node: there.name } };
    return {
      framework: { ...spec, nodes: [...spec.nodes, node] },
      selected: { node: node.name },
      told: `Added node ${node.name}.`,
    };
  };

/** A square tube's width, in thicknesses of its wall. */
const TUBE = 20;

/** What a beam needs beyond a bar's area, as a thin square tube of that area has it. */
function asTube(section: SectionSpec): SectionSpec {
  const width = Math.sqrt((TUBE * section.area) / 4);
  const short = (value: number): number => +value.toPrecision(3);
  const torsion = width ** 4 / TUBE;
  return {
    ...section,
    inertia: short((2 / 3) * torsion),
    torsion: section.torsion ?? short(torsion),
    fibre: section.fibre ?? short(width / 2),
  };
}

/** A beam whose section has no inertia gets one to start from. */
export const changeMember =
  (name: string, changes: Partial<MemberSpec>): Change =>
  (spec) => {
    const whole = changes.kind === 'bar' && { divisions: undefined, up: undefined };
    const members = patched(spec.members, name, { ...changes, ...whole });
    const { kind, section } = partNamed(members, name) as MemberSpec;
    const { sections } = spec;
    if (kind === 'bar' || !Object.hasOwn(sections, section) || sections[section].inertia)
      return { framework: { ...spec, members } };
    return {
      framework: {
        ...spec,
        members,
        sections: { ...sections, [section]: asTube(sections[section]) },
      },
      told: `Section ${section} had no inertia, so it now has that of a square tube of its area.`,
    };
  };

const meets = ({ from, to }: MemberSpec, node: string): boolean => from === node || to === node;

/** It is like the last member that meets one of the two. */
export const joinNodes =
  (from: string, to: string): Change =>
  (spec) => {
    const { members } = spec;
    const there = members.find((one) => from !== to && meets(one, from) && meets(one, to));
    if (there) {
      const cause = `Member ${there.name} joins ${from} and ${to} already.`;
      throw new InputError({ cause, place: { member: there.name } });
    }
    const { section, kind } =
      members.findLast((one) => meets(one, from) || meets(one, to)) ?? members[members.length - 1];
    const name = freeName(members, from + to);
    return {
      framework: { ...spec, members: [...members, { name, from, to, section, kind }] },
      selected: { node: to },
      told: `Added member ${name}.`,
    };
  };

/** A member to a new node, in one step. */
export const extendTo =
  (from: string, place: Vector): Change =>
  (spec) => {
    const { framework, selected } = addNode(place)(spec);
    const to = selected?.node as string;
    return to === from ? { framework } : joinNodes(from, to)(framework);
  };

/** Puts a node at its middle. What was on it goes to the half that holds its place. */
export const splitMember =
  (name: string): Change =>
  (spec) => {
    const index = indexOfName(spec.members, name);
    const member = spec.members[index];
    const { from, to, divisions } = member;
    const [start, end] = [from, to].map((one) =>
      coordinatesOfNode(partNamed(spec.nodes, one) as NodeSpec),
    );
    const node = nodeAt(
      spec,
      vectorOf((axis) => rounded((start[axis] + end[axis]) / 2)),
    );
    const half = { ...member, divisions: divisions && Math.ceil(divisions / 2) };
    // A name that tells the member's ends would now be wrong. Any other stays with the first half.
    const isAfterEnds = name === from + to;
    const first = {
      ...half,
      to: node.name,
      name: isAfterEnds ? freeName(spec.members, from + node.name) : name,
    };
    const second = {
      ...half,
      from: node.name,
      name: freeName([...spec.members, first], isAfterEnds ? node.name + to : name),
    };
    return {
      framework: {
        ...spec,
        nodes: [...spec.nodes, node],
        members: spec.members.toSpliced(index, 1, first, second),
      },
      move(site) {
        const { along } = site;
        if (site.member !== name) return site;
        if (along === undefined) return { ...site, member: first.name };
        return along <= 0.5
          ? { ...site, member: first.name, along: 2 * along }
          : { ...site, member: second.name, along: rounded(2 * along - 1) };
      },
      selected: { node: node.name },
      told: `Split member ${name} at node ${node.name}.`,
    };
  };

/** A node takes its members with it. */
export const remove =
  ({ node, member }: Selection): Change =>
  (spec) => {
    const isGone = (one: MemberSpec): boolean =>
      node === undefined ? one.name === member : meets(one, node);
    const gone = new Set(spec.members.filter(isGone).map(({ name }) => name));
    const members = spec.members.filter(({ name }) => !gone.has(name));
    if (members.length === 0) {
      const cause = 'That would leave no member. Add another first.';
      throw new InputError({ cause, place: { node, member } });
    }
    const its = gone.size === 1 ? ` and member ${[...gone]}` : ` and its ${gone.size} members`;
    return {
      framework: { ...spec, nodes: spec.nodes.filter(({ name }) => name !== node), members },
      move: (site) =>
        (
          site.member === undefined
            ? site.node === node && node !== undefined
            : gone.has(site.member)
        )
          ? undefined
          : site,
      told:
        node === undefined
          ? `Deleted member ${member}.`
          : `Deleted node ${node}${gone.size > 0 ? its : ''}.`,
    };
  };

function renaming(
  part: keyof Selection | 'section',
  [old, name]: string[],
  rename: (spec: FrameworkSpec, renamed: (one: string) => string) => FrameworkSpec,
): Change {
  const renamed = (one: string): string => (one === old ? name : one);
  return (spec) => {
    if (!name) throw new InputError(`A ${part} needs a name.`);
    return {
      framework: rename(spec, renamed),
      rename: (other) => rename(other, renamed),
      move: (site) => (part !== 'section' && site[part] === old ? { ...site, [part]: name } : site),
    };
  };
}

export const renameNode = (old: string, name: string): Change =>
  renaming('node', [old, name], (spec, renamed) => ({
    ...spec,
    nodes: patched(spec.nodes, old, { name }),
    members: spec.members.map((one) =>
      meets(one, old) ? { ...one, from: renamed(one.from), to: renamed(one.to) } : one,
    ),
  }));

export const renameMember = (old: string, name: string): Change =>
  renaming('member', [old, name], (spec) => ({
    ...spec,
    members: patched(spec.members, old, { name }),
  }));

export const renameSection =
  (old: string, name: string): Change =>
  (spec) => {
    // A scenario keeps its sections by name in an object, which cannot hold this one.
    if (name === '__proto__') throw new InputError(`A section cannot be called "${name}".`);
    if (name !== old && Object.hasOwn(spec.sections, name))
      throw new InputError(`Another section is called "${name}" too. Give each its own name.`);
    return renaming('section', [old, name], ({ sections, members, ...rest }, renamed) => ({
      ...rest,
      sections: Object.fromEntries(
        Object.entries(sections).map(([one, section]) => [renamed(one), section]),
      ),
      members: members.map((one) => ({ ...one, section: renamed(one.section) })),
    }))(spec);
  };

export const changeSection =
  (name: string, changes: Partial<SectionSpec>): Change =>
  (spec) => ({
    framework: {
      ...spec,
      sections: { ...spec.sections, [name]: { ...spec.sections[name], ...changes } },
    },
  });

export const sectionsOf = ({ sections }: FrameworkSpec): (SectionSpec & Named)[] =>
  Object.entries(sections).map(([name, section]) => ({ ...section, name }));

export const copySection =
  (name: string): Change =>
  (spec) => {
    const copy = freeName(sectionsOf(spec), name);
    return { ...changeSection(copy, spec.sections[name])(spec), told: `Added section ${copy}.` };
  };

export const removeSection =
  (name: string): Change =>
  (spec) => {
    const user = spec.members.find(({ section }) => section === name);
    if (user) {
      const cause = `Member ${user.name} has the section ${name}. Give it another first.`;
      throw new InputError({ cause, place: { member: user.name } });
    }
    const sections = Object.fromEntries(
      Object.entries(spec.sections).filter(([one]) => one !== name),
    );
    return { framework: { ...spec, sections }, told: `Deleted section ${name}.` };
  };

export const setPlane =
  (plane: boolean): Change =>
  (spec) => ({ framework: { ...spec, plane: plane || undefined } });
