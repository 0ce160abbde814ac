import type { JSX } from 'react';
import { Choice, optionsOf } from '../controls/Choice';
import { NameField } from '../controls/NameField';
import { type Damage, damageIn, setDamage } from '../kinds/framework/damage';
import { edit, useScenario } from '../state/study';
import { LossField } from './BelievedModel';

const STATES = { right: 'Just as the model has it', weakened: 'One member is weaker' };
const OTHERWISE = { other: 'It differs in other ways' };
const USUAL_LOSS = 30;

/** Makes the simulated framework differ from the model that the methods are given. */
export function BelievedFramework(): JSX.Element | null {
  const found = damageIn(useScenario());
  if (!found) return null;
  const { members, state, damage, usual } = found;
  const set = (to?: Damage): boolean =>
    edit((draft) => setDamage(draft, to), { control: 'belief' });
  return (
    <div className="fields belief">
      <Choice<typeof state>
        wide
        label="The real structure"
        value={state}
        options={[...optionsOf(STATES), ...(state === 'other' ? optionsOf(OTHERWISE) : [])]}
        onChange={(to) => set(to === 'weakened' ? { member: usual, loss: USUAL_LOSS } : undefined)}
      />
      {damage && (
        <>
          <NameField
            label="Weakened member"
            noun="member"
            value={damage.member}
            options={members}
            describe={({ group, section }) => group ?? section}
            onChoose={({ name }) => set({ ...damage, member: name })}
          />
          <LossField value={damage.loss} onChange={(loss) => set({ ...damage, loss })} />
        </>
      )}
    </div>
  );
}
