// The rows of members, and the sections that they need.
import { AXES, type Vector, vectorOf } from '../../../structure/direction';
import { excerpt } from '../../text/excerpt';
import { plainHeading } from '../table';
import { compact, type Entry, nameIn, numberIn, refuse, sizeIn, textIn } from './entries';
import { type Catalogue, sectionFrom, type TabledSection } from './sections';

export interface TabledMember {
  name: string;
  from: string;
  to: string;
  section: string;
  kind?: 'bar' | 'beam';
  up?: Vector;
  divisions?: number;
  factor?: number;
  group?: string;
}

export interface Members {
  /** Their `up` is in the table's axes. */
  members: TabledMember[];
  sections: Map<string, TabledSection>;
  /** The first member that lacks a property, by its index. */
  lack?: { member: number; message: string };
}

const KINDS = [
  ['bar', /^(?:bar|truss|rod|tie|strut|link|axial|pin(?:ned)?)$/],
  ['beam', /^(?:beam|frame|(?:beam[ -]?)?column|rigid)$/],
] as const;

const statedKind = (entry: Entry): TabledMember['kind'] =>
  KINDS.find(([, words]) => words.test(plainHeading(textIn(entry, 'kind'))))?.[0];

function detailsIn(entry: Entry): Partial<TabledMember> {
  const up = vectorOf((axis) => numberIn(entry, `up ${AXES[axis]}`) ?? 0);
  if (numberIn(entry, 'factor') === 0)
    refuse(entry, 'its factor is 0. Give a small one, or remove the member.');
  return {
    up: up.some(Boolean) ? up : undefined,
    divisions: sizeIn(entry, 'divisions'),
    factor: sizeIn(entry, 'factor'),
    group: textIn(entry, 'group') && nameIn(entry, 'group', 'the group'),
  };
}

/** Members whose rows give the same properties share a section, which is named after theirs if they name one. */
function sectionMaker(
  sections: Map<string, TabledSection>,
): (section: TabledSection, name?: string) => string {
  const made = new Map<string, string>();
  const counts = new Map<string, number>();
  return (section, given) => {
    const key = JSON.stringify([given, section]);
    let name = made.get(key) ?? given;
    const stem = given ?? 'section';
    while (name === undefined || (!made.has(key) && sections.has(name))) {
      counts.set(stem, (counts.get(stem) ?? Number(given !== undefined)) + 1);
      name = `${stem} ${counts.get(stem)}`;
    }
    made.set(key, name);
    sections.set(name, section);
    return name;
  };
}

/** `nodeCalled` gives a node's name as its own table writes it. */
export function membersIn(
  entries: Entry[],
  catalogue: Catalogue,
  nodeCalled: (name: string) => string,
  notes: Set<string>,
): Members {
  const sections = new Map<string, TabledSection>();
  for (const [name, properties] of catalogue.sections) {
    const section = sectionFrom(properties);
    if (typeof section === 'object') sections.set(name, section);
  }
  const makeSection = sectionMaker(sections);
  // A column of types such as chord and diagonal says what the members are for.
  const areRoles = !entries.some(statedKind);
  let lack: Members['lack'];

  const members = entries.map((entry, i): TabledMember => {
    const [from, to] = (['from', 'to'] as const).map((end) =>
      nodeCalled(nameIn(entry, end, `the node that it runs ${end}`)),
    );
    const name = textIn(entry, 'name') ? nameIn(entry, 'name', 'its name') : `${from}-${to}`;
    const role = textIn(entry, 'kind');
    if (role && !areRoles && !statedKind(entry))
      refuse(entry, `${excerpt(role)} is not a kind of member. Write bar or beam.`);
    const isSection = areRoles && role !== undefined && catalogue.sections.has(role);
    const named = catalogue.sectionOf(entry) ?? (isSection ? role : undefined);
    const [listed, own] = [catalogue.sections.get(named ?? ''), catalogue.propertiesIn(entry)];
    const section = sectionFrom({ ...listed, ...own });
    if (typeof section === 'string') {
      const message =
        named !== undefined && !listed
          ? `member ${name} has the section ${excerpt(named)}, and there is none of that name. Add it to a table with "section, E (GPa), A (cm2)".`
          : `member ${name} has no ${section}${listed ? `, and nor has its section ${excerpt(`${named}`)}` : ''}. Give it in a column such as ${section === 'area' ? '"A (cm2)"' : '"E (GPa)"'}${listed ? '' : ', or name a section'}.`;
      lack ??= { member: i, message };
      return { name, from, to, section: named ?? '' };
    }
    const kind = statedKind(entry) ?? (section.inertia ? 'beam' : 'bar');
    if (!statedKind(entry))
      notes.add(
        kind === 'beam'
          ? 'Members that have an inertia and no kind were taken as beams, rigidly joined.'
          : 'Members that have no inertia and no kind were taken as bars, pinned at both ends.',
      );
    const isListed = listed && Object.keys(own).length === 0;
    const details = detailsIn(entry);
    return compact({
      ...{ name, from, to },
      section: isListed ? `${named}` : makeSection(section, named),
      kind: kind === 'bar' ? kind : undefined,
      ...details,
      group: details.group ?? (areRoles && !isSection ? role : undefined),
    });
  });
  return { members, sections, lack };
}
