import type { JSX } from 'react';
import { LIMITS } from '../../limits';
import type { Scenario } from '../../scenario/schema';
import { Check } from '../controls/Check';
import { NumberField } from '../controls/NumberField';
import { useUsualResiduals } from '../state/results';
import { edit, useScenario } from '../state/study';

export default function ModelSettings(): JSX.Element {
  const { model } = useScenario();
  const usual = useUsualResiduals();
  const set = (changes: Scenario['model']): boolean =>
    edit((draft) => Object.assign(draft.model, changes));
  return (
    <div className="fields">
      <NumberField
        optional
        label="Modes kept"
        term="mode"
        help="Fewer run faster."
        whole
        least={1}
        most={LIMITS.modes}
        placeholder="all"
        value={model.modes}
        onChange={(modes) => set({ modes })}
      />
      <NumberField
        label="Stiffness error"
        unit="%"
        help="Makes it wrong."
        above={-100}
        value={model.stiffnessError ?? 0}
        onChange={(error) => set({ stiffnessError: error || undefined })}
      />
      <Check
        label="Residual vectors"
        help="One per load, for the static part of the modes that are left out."
        checked={model.residualVectors ?? usual}
        onChange={(checked) => set({ residualVectors: checked === usual ? undefined : checked })}
      />
    </div>
  );
}
