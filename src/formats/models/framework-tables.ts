// A framework from its tables. What only its kind can judge, such as a member of no length, is left to that.
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { JOINT_FREEDOMS, type JointFreedom } from '../../structure/wireframe';
import { excerpt } from '../text/excerpt';
import { coordinatesIn, type Orientation, orientationOf, upright } from './tables/axes';
import {
  compact,
  entriesOf,
  type Entry,
  nameIn,
  notesOnColumns,
  placeOfEntry,
  refuse,
  resolverOf,
  sizeIn,
} from './tables/entries';
import type { Tables } from './tables/find';
import { type Members, membersIn, type TabledMember } from './tables/members';
import { catalogueOf, type TabledSection } from './tables/sections';
import { heldIn, springsIn } from './tables/supports';

export interface TabledNode {
  name: string;
  x?: number;
  y?: number;
  z?: number;
  fixed?: JointFreedom[];
  springs?: Partial<Record<JointFreedom, number>>;
  mass?: number;
}

/** The fields of a scenario's framework. */
export interface TabledFramework {
  plane?: boolean;
  nodes: TabledNode[];
  sections: Record<string, TabledSection>;
  members: TabledMember[];
}

export interface FrameworkTables extends Pick<Members, 'lack'> {
  framework: TabledFramework;
  /** Where a node or a member was written, as "Line 3". */
  placeOf: (part: 'nodes' | 'members', index: number) => string;
  notes: string[];
}

function requiredEntries(found: Tables, part: 'nodes' | 'members', headings: string): Entry[] {
  const entries = entriesOf(found, part);
  if (entries.length === 0)
    throw new InputError(
      `There are no ${part}. Add a table of them, with headings such as "${headings}".`,
    );
  if (entries.length <= LIMITS[part]) return entries;
  throw new InputError(
    `There are ${entries.length} ${part}, and the limit is ${LIMITS[part]}. Model a part of the structure, or upload its modes.`,
  );
}

/** Adds what a row says of a node's support, springs and mass to what earlier rows said. */
function withDetails(
  node: TabledNode,
  entry: Entry,
  orientation: Orientation,
  notes: Set<string>,
): TabledNode {
  const held = [...(node.fixed ?? []), ...heldIn(entry, orientation, notes)];
  const springs = { ...node.springs };
  for (const [freedom, stiffness] of springsIn(entry, orientation))
    springs[freedom] = (springs[freedom] ?? 0) + stiffness;
  return compact({
    ...node,
    fixed: held.length > 0 ? JOINT_FREEDOMS.filter((freedom) => held.includes(freedom)) : undefined,
    springs: Object.keys(springs).length > 0 ? springs : undefined,
    mass: (node.mass ?? 0) + (sizeIn(entry, 'mass') ?? 0) || undefined,
  });
}

export function frameworkFrom(found: Tables): FrameworkTables {
  const entries = {
    members: requiredEntries(found, 'members', 'member, from, to, section'),
    nodes: requiredEntries(found, 'nodes', 'node, x, y, z, support'),
  };
  const assumed = new Set<string>();
  const names = entries.nodes.map((entry) => nameIn(entry, 'name', "the node's name"));
  const nodeCalled = resolverOf(names);
  const { members, sections, lack } = membersIn(
    entries.members,
    catalogueOf(found, assumed),
    nodeCalled,
    assumed,
  );
  const notes = [...found.notes, ...notesOnColumns(found)];
  const twists = members.some(
    ({ kind, section }) => kind !== 'bar' && sections.get(section)?.torsion,
  );
  const orientation = orientationOf(entries.nodes, found.settings, twists, notes);

  const nodes = entries.nodes.map((entry, i) => {
    const [x, y, z] = upright(coordinatesIn(entry), orientation).map((value) => value || undefined);
    return withDetails({ name: names[i], x, y, z }, entry, orientation, assumed);
  });
  const indices = new Map(names.map((name, i) => [name, i]));
  for (const entry of entriesOf(found, 'supports')) {
    const name = nodeCalled(nameIn(entry, 'name', "the node's name"));
    const i =
      indices.get(name) ??
      refuse(entry, `there is no node called ${excerpt(name)}. Add it, or mend the name.`);
    nodes[i] = withDetails(nodes[i], entry, orientation, assumed);
  }
  if (members.some(({ section }) => sections.has(section) && !sections.get(section)?.density))
    assumed.add('Members with no density have no mass of their own.');
  return {
    framework: {
      ...(orientation.plane && { plane: true }),
      nodes,
      sections: Object.fromEntries(sections),
      members: members.map((one) => (one.up ? { ...one, up: upright(one.up, orientation) } : one)),
    },
    lack,
    placeOf: (part, index) => placeOfEntry(entries[part][index]),
    notes: [...notes, ...assumed],
  };
}
