// What the estimators' model keeps, and how it is wrong. A lesson shows the same fields, without their help.

import type { JSX } from 'react';
import { LIMITS } from '../../limits';
import type { Scenario } from '../../scenario/schema';
import { Check } from '../controls/Check';
import type { FieldProps } from '../controls/Field';
import { NumberField } from '../controls/NumberField';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';

type Wording = Partial<Pick<FieldProps, 'label' | 'help'>>;

const set = (changes: Scenario['model']): boolean =>
  edit((draft) => Object.assign(draft.model, changes));

export function ModesKept(wording: Wording): JSX.Element {
  const found = useResults(({ outline }) => outline?.truncated && outline.frequencies.length);
  return (
    <NumberField
      optional
      label="Modes kept"
      term="mode"
      {...wording}
      whole
      least={1}
      most={LIMITS.modes}
      placeholder={found ? `all ${found}` : 'all'}
      value={useScenario().model.modes}
      onChange={(modes) => set({ modes })}
    />
  );
}

export function StiffnessError(wording: Wording): JSX.Element {
  return (
    <NumberField
      label="Stiffness error"
      unit="%"
      {...wording}
      above={-100}
      value={useScenario().model.stiffnessError ?? 0}
      onChange={(error) => set({ stiffnessError: error || undefined })}
    />
  );
}

export function ResidualVectors(wording: Wording): JSX.Element {
  const usual = useResults(({ outline }) => outline?.residualVectors ?? false);
  return (
    <Check
      label="Residual vectors"
      {...wording}
      checked={useScenario().model.residualVectors ?? usual}
      onChange={(checked) => set({ residualVectors: checked === usual ? undefined : checked })}
    />
  );
}

export default function ModelSettings(): JSX.Element {
  return (
    <div className="fields">
      <ModesKept help="Fewer run faster." />
      <StiffnessError help="Makes it wrong." />
      <ResidualVectors help="One per load, for the static part of the modes that are left out." />
    </div>
  );
}
