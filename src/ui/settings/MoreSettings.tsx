import type { JSX } from 'react';
import { LIMITS } from '../../limits';
import type { Scenario } from '../../scenario/schema';
import { layoutName } from '../../scenario/sensors';
import type { Hold } from '../../structure/discretise';
import { Check } from '../controls/Check';
import { Choice, optionsOf } from '../controls/Choice';
import { Fold } from '../controls/Fold';
import { Guarded } from '../controls/Guarded';
import { NumberField } from '../controls/NumberField';
import { figure } from '../controls/Table';
import { useResults } from '../state/results';
import { edit, useScenario } from '../state/study';
import { LoadSettings } from './LoadSettings';
import { MethodSettings } from './MethodSettings';
import { SensorSettings } from './SensorSettings';
import { StructureSettings } from './StructureSettings';

const HOLDS: Record<Hold, string> = {
  linear: 'Linear between samples',
  'same-step': 'Same-step, as in the paper',
  lagged: 'Lagged by one step',
};

function TimeSettings({ time, measurements }: Scenario): JSX.Element {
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
            onChange={(step) => set({ step })}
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

function ModelSettings({ model, structure }: Scenario): JSX.Element {
  const usual = structure.kind === 'beam';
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

export function MoreSettings(): JSX.Element {
  const scenario = useScenario();
  const { time, model, sensors, measurements } = scenario;
  const relative = sensors.some(({ frame }) => frame === 'relative');
  return (
    <Guarded part="settings">
      <section className="card more-settings" aria-label="Further settings">
        <Guarded part="structure">
          <Fold title="Structure">
            <StructureSettings />
          </Fold>
        </Guarded>
        <Guarded part="load">
          <Fold title="Loads">
            <LoadSettings />
          </Fold>
        </Guarded>
        <Fold
          title="Sensors"
          summary={
            layoutName(sensors) +
            (sensors.some(({ kind }) => kind === 'acceleration')
              ? `, ${relative ? 'relative' : 'absolute'}`
              : '')
          }
        >
          <SensorSettings />
        </Fold>
        <Fold title="Time" summary={measurements ? undefined : `a sample every ${time.step} s`}>
          <TimeSettings {...scenario} />
        </Fold>
        <Fold title="Estimator's model" summary={model.modes ? `${model.modes} modes` : undefined}>
          <ModelSettings {...scenario} />
        </Fold>
        <Guarded part="methods">
          <Fold title="Method settings">
            <MethodSettings />
          </Fold>
        </Guarded>
      </section>
    </Guarded>
  );
}
