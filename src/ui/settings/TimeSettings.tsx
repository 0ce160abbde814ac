import type { JSX } from 'react';
import type { Scenario } from '../../scenario/schema';
import type { Hold } from '../../structure/discretise';
import { Choice, optionsOf } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { figure } from '../controls/Table';
import { resample } from '../placement/catalogue/edits';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';

const HOLDS: Record<Hold, string> = {
  linear: 'Linear between samples',
  'same-step': 'Same-step, as in the paper',
  lagged: 'Lagged by one step',
};

export default function TimeSettings(): JSX.Element {
  const { time, measurements } = useScenario();
  const set = (changes: Partial<Scenario['time']>): boolean =>
    edit((draft) => Object.assign(draft.time, changes));
  const duration = useResults(({ snapshot }) => snapshot && snapshot.rows * snapshot.step);
  return (
    <div className="fields">
      {!measurements && (
        <>
          <NumberField
            label="Time step"
            unit="s"
            help="Between samples."
            above={0}
            value={time.step}
            onChange={(step) => edit((draft) => resample(draft, step))}
          />
          <NumberField
            optional
            label="Duration"
            unit="s"
            help="Or the record's own."
            above={0}
            placeholder={figure(duration)}
            value={time.duration}
            onChange={(value) => set({ duration: value })}
          />
        </>
      )}
      <Choice
        wide
        label="Hold"
        term="hold"
        help="How the load behaves between samples."
        value={time.hold}
        options={optionsOf(HOLDS)}
        onChange={(hold) => set({ hold })}
      />
    </div>
  );
}
