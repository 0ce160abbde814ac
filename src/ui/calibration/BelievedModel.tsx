import type { JSX } from 'react';
import { Choice, optionsOf } from '../controls/Choice';
import { GroupButton } from '../controls/FieldGroup';
import { NumberField } from '../controls/NumberField';
import { edit, useScenario } from '../state/study';
import {
  type Scatter,
  scatter,
  SCATTER_SEEDS,
  scatterOf,
  setTrueFactors,
  trueFactors,
} from '../kinds/building/belief';

const STATES = {
  right: 'Just as the model has it',
  weakened: 'One storey is weaker',
  scattered: 'Every storey differs',
};
const USUAL = { storey: 3, loss: 25, scatter: 15 };

export function LossField(props: {
  value: number;
  onChange(percent: number): unknown;
}): JSX.Element {
  return <NumberField label="Stiffness lost" unit="%" above={0} most={95} {...props} />;
}

/** Makes the simulated building differ from the model that the methods are given. */
export function BelievedModel(): JSX.Element | null {
  const factors = trueFactors(useScenario());
  if (!factors) return null;
  const changed = factors.flatMap((factor, i) => (factor === 1 ? [] : i));
  const state =
    changed.length === 0
      ? 'right'
      : changed.length === 1 && factors[changed[0]] < 1
        ? 'weakened'
        : 'scattered';
  const storey = (changed[0] ?? 0) + 1;
  const loss = +(100 * (1 - factors[storey - 1])).toPrecision(4);

  const set = (to: number[]): boolean =>
    edit((draft) => setTrueFactors(draft, to), { control: 'belief' });
  const weaken = (which: number, percent: number): boolean =>
    set(factors.map((_, i) => (i + 1 === which ? 1 - percent / 100 : 1)));
  const drawn = state === 'scattered' ? scatterOf(factors) : undefined;
  const spread = drawn ?? { percent: USUAL.scatter, seed: 1 };
  const scatterBy = ({ percent, seed }: Scatter): boolean =>
    set(scatter(factors.length, percent, seed));
  const choose = {
    right: () => weaken(1, 0),
    weakened: () => weaken(Math.min(USUAL.storey, factors.length), USUAL.loss),
    scattered: () => scatterBy(spread),
  };
  return (
    <div className="fields belief">
      <Choice
        wide
        label="The real building"
        value={state}
        options={optionsOf(STATES)}
        onChange={(to) => choose[to]()}
      />
      {state === 'weakened' && (
        <>
          <NumberField
            label="Weakened storey"
            whole
            least={1}
            most={factors.length}
            value={storey}
            onChange={(which) => weaken(which, loss)}
          />
          <LossField value={loss} onChange={(percent) => weaken(storey, percent)} />
        </>
      )}
      {state === 'scattered' && (
        <>
          <NumberField
            label="Scatter"
            unit="%"
            above={0}
            most={100}
            value={drawn?.percent}
            onChange={(percent) => scatterBy({ ...spread, percent })}
          />
          <GroupButton
            onClick={() => scatterBy({ ...spread, seed: (spread.seed % SCATTER_SEEDS) + 1 })}
          >
            Scatter again
          </GroupButton>
        </>
      )}
    </div>
  );
}
