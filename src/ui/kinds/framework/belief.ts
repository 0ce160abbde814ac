// A believed model must stay on the true one's nodes, so it follows the edits of those.
import { kindOfStructure, type StructureSpec } from '../../../kinds';
import type { FrameworkSpec } from '../../../kinds/framework/schema';
import { same } from '../../../scenario/same';
import { partNamed, type Revision, sectionsOf } from './changes';

export const frameworkOf = (spec: StructureSpec): FrameworkSpec | undefined =>
  kindOfStructure(spec).framework?.(spec);

/** The new values, but for those in which the belief was mistaken before. */
function keepingMistakes<Part extends object>(before: Part, after: Part, believed: Part): Part {
  const fields = Object.keys({ ...before, ...believed }) as (keyof Part)[];
  const mistaken = fields.filter((field) => !same(before[field], believed[field]));
  return { ...after, ...Object.fromEntries(mistaken.map((field) => [field, believed[field]])) };
}

/** A part that only one of the two had stays so. */
function followed<Part extends { name: string }>(
  before: Part[],
  after: Part[],
  believed: Part[],
): Part[] {
  const shared = after.flatMap((part) => {
    const [was, held] = [partNamed(before, part.name), partNamed(believed, part.name)];
    if (!was) return held ?? part;
    return held ? keepingMistakes(was, part, held) : [];
  });
  return [
    ...shared,
    ...believed.filter(({ name }) => !partNamed(before, name) && !partNamed(after, name)),
  ];
}

/** The estimators are never told of a member's stiffness factor, which is how damage is hidden from them. */
export function followedBelief(
  belief: FrameworkSpec,
  truth: FrameworkSpec,
  { framework: after, rename = (spec) => spec }: Revision,
): FrameworkSpec {
  const [before, believed] = [truth, belief].map(rename);
  const nodes = followed(before.nodes, after.nodes, believed.nodes);
  const members = followed(before.members, after.members, believed.members)
    .filter(({ from, to }) => partNamed(nodes, from) && partNamed(nodes, to))
    .map((member) => ({ ...member, factor: partNamed(believed.members, member.name)?.factor }));
  const sections = followed(sectionsOf(before), sectionsOf(after), sectionsOf(believed));
  const inUse = new Set(members.map(({ section }) => section));
  const lacking = [...sectionsOf(believed), ...sectionsOf(after)].filter(
    ({ name }) => inUse.has(name) && !partNamed(sections, name),
  );
  return {
    ...believed,
    ...{ nodes, members, plane: before.plane === after.plane ? believed.plane : after.plane },
    sections: Object.fromEntries(
      [...sections, ...lacking].map(({ name, ...section }) => [name, section]),
    ),
  };
}
