import type { ComponentType, JSX } from 'react';
import { type Lesson, withFields } from '../../lessons';
import type { ControlName } from '../../lessons/schema';
import { LIMITS } from '../../limits';
import { same } from '../../scenario/same';
import type { Scenario } from '../../scenario/schema';
import { Check } from '../controls/Check';
import { NumberField } from '../controls/NumberField';
import { MethodChooser } from '../scoreboard/MethodChooser';
import { LoadControl, NoiseControl, WindowControl } from '../settings/MainSettings';
import { useUsualResiduals } from '../state/results';
import { edit, setView, useScenario, useView } from '../state/study';

const TRUNCATION_STOPS = [1e-5, 1e-4, 1e-3, 0.003, 0.01, 0.02, 0.05, 0.1, 0.2, 0.5];

/** Replaces the study's top-level fields, as a lesson's solution and its choices do. */
export function applyFields(base: Scenario, fields: object): void {
  edit((draft) => {
    const next = { ...withFields(base, fields), name: draft.name };
    for (const key of Object.keys(draft)) Reflect.deleteProperty(draft, key);
    Object.assign(draft, next);
  });
}

function TruncationControl(): JSX.Element {
  const { estimators } = useScenario();
  const index = estimators.findIndex(({ truncation }) => truncation !== undefined);
  const value = estimators[index]?.truncation;
  const set = (truncation: number): boolean =>
    edit((draft) => (draft.estimators[index].truncation = truncation), { control: 'truncation' });
  const disabled = value === undefined;
  return (
    <div className="slid truncation">
      <NumberField
        {...{ disabled, value }}
        label="Truncation"
        term="truncation"
        above={0}
        most={1}
        onChange={set}
      />
      <span className="readout">{disabled ? 'no method truncates' : 'more leaves out more'}</span>
      <input
        type="range"
        aria-label="Slide the truncation"
        aria-valuetext={String(value)}
        disabled={disabled}
        max={TRUNCATION_STOPS.length - 1}
        value={TRUNCATION_STOPS.findLastIndex((stop) => stop <= (value ?? 0))}
        onChange={(event) => set(TRUNCATION_STOPS[event.target.valueAsNumber])}
      />
    </div>
  );
}

const setModel = (changes: Scenario['model']): boolean =>
  edit((draft) => Object.assign(draft.model, changes));

function ModesControl(): JSX.Element {
  return (
    <NumberField
      optional
      whole
      label="Modes kept"
      term="mode"
      least={1}
      most={LIMITS.modes}
      placeholder="all"
      value={useScenario().model.modes}
      onChange={(modes) => setModel({ modes })}
    />
  );
}

function ResidualControl(): JSX.Element {
  const [{ model }, usual] = [useScenario(), useUsualResiduals()];
  return (
    <Check
      label="Add a residual vector"
      checked={model.residualVectors ?? usual}
      onChange={(residualVectors) => setModel({ residualVectors })}
    />
  );
}

function StiffnessControl(): JSX.Element {
  return (
    <NumberField
      label="Stiffness error"
      unit="%"
      above={-100}
      value={useScenario().model.stiffnessError ?? 0}
      onChange={(error) => setModel({ stiffnessError: error || undefined })}
    />
  );
}

const CONTROLS: Record<ControlName, ComponentType> = {
  load: LoadControl,
  noise: NoiseControl,
  window: WindowControl,
  methods: MethodChooser,
  truncation: TruncationControl,
  modes: ModesControl,
  stiffnessError: StiffnessControl,
  residualVectors: ResidualControl,
};

function Choices({ choices }: Required<Pick<Lesson['task'], 'choices'>>): JSX.Element {
  const scenario = useScenario();
  const isChosen = (fields: object): boolean => {
    try {
      return same(withFields(scenario, fields), scenario);
    } catch {
      // It does not fit the study as that now stands, and choosing it will say why.
      return false;
    }
  };
  return (
    <div className="question" role="radiogroup" aria-label="What to try">
      {choices.map((choice, i) => (
        <label key={i}>
          <input
            type="radio"
            name="choice"
            checked={isChosen(choice.with)}
            onChange={() => applyFields(scenario, choice.with)}
          />
          {choice.label}
        </label>
      ))}
    </div>
  );
}

function Charts({ charts }: Required<Pick<Lesson['task'], 'charts'>>): JSX.Element {
  const shown = useView();
  return (
    <div className="actions start" role="group" aria-label="Chart">
      <span>Chart:</span>
      {charts.map(({ label, view }, i) => (
        <button
          key={i}
          aria-pressed={same({ ...shown, ...view }, shown)}
          onClick={() => setView(view)}
        >
          {label}
        </button>
      ))}
    </div>
  );
}

/** The task's own controls, beside its text. */
export function LessonControls({
  controls = [],
  choices,
  charts,
}: Lesson['task']): JSX.Element | null {
  if (controls.length === 0 && !choices && !charts) return null;
  return (
    <div className="lesson-controls">
      {choices && <Choices choices={choices} />}
      {Object.entries(CONTROLS).map(
        ([name, Control]) => controls.some((one) => one === name) && <Control key={name} />,
      )}
      {charts && <Charts charts={charts} />}
    </div>
  );
}
