// A simulated framework that is not as the methods believe it to be.
import type { FrameworkSpec, MemberSpec } from '../../../kinds/framework/schema';
import { same } from '../../../scenario/same';
import type { Scenario } from '../../../scenario/schema';
import { frameworkOf } from './belief';
import { partNamed } from './changes';

export interface Damage {
  member: string;
  /** Of its stiffness, in per cent. */
  loss: number;
}

interface Difference {
  /** Of the believed framework. */
  members: MemberSpec[];
  state: 'right' | 'weakened' | 'other';
  damage?: Damage;
  /** The member to weaken until another is chosen. */
  usual: string;
}

const withoutFactors = (spec: FrameworkSpec): FrameworkSpec => ({
  ...spec,
  members: spec.members.map((one) => ({ ...one, factor: undefined })),
});

/** Undefined unless both are simulated frameworks. */
export function damageIn({
  structure,
  model,
  measurements,
  outputs,
}: Scenario): Difference | undefined {
  const believed = measurements ? undefined : frameworkOf(model.structure ?? structure);
  const actual = model.structure ? frameworkOf(structure) : believed;
  if (!believed || !actual) return undefined;
  const { members } = believed;
  const asked = partNamed(members, outputs?.find(({ member }) => member)?.member ?? '');
  const found = { members, usual: (asked ?? members[members.length - 1]).name };
  if (actual !== believed && !same(withoutFactors(actual), withoutFactors(believed)))
    return { ...found, state: 'other' };
  const losses = members.flatMap(({ name: member, factor = 1 }, i) => {
    const loss = +(100 * (1 - (actual.members[i].factor ?? 1) / factor)).toPrecision(4);
    return loss === 0 ? [] : { member, loss };
  });
  if (losses.length === 1 && losses[0].loss > 0)
    return { ...found, state: 'weakened', damage: losses[0] };
  return { ...found, state: losses.length === 0 ? 'right' : 'other' };
}

/** The methods go on believing what they did, and the truth becomes that with the damage. */
export function setDamage(draft: Scenario, damage?: Damage): void {
  const believed = draft.model.structure ?? draft.structure;
  const sound = frameworkOf(believed);
  if (!sound) return;
  const weakened = (one: MemberSpec): MemberSpec =>
    damage?.member === one.name
      ? { ...one, factor: +((one.factor ?? 1) * (1 - damage.loss / 100)).toPrecision(10) }
      : one;
  draft.model.structure = damage && believed;
  draft.structure = damage ? { ...sound, members: sound.members.map(weakened) } : believed;
}
