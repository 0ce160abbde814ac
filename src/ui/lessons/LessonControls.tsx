import type { ComponentType, JSX } from 'react';
import { type Lesson, withFields } from '../../lessons';
import type { ControlName } from '../../lessons/schema';
import { same } from '../../scenario/same';
import type { Scenario } from '../../scenario/schema';
import { Slider } from '../controls/Slider';
import { MethodChooser } from '../scoreboard/MethodChooser';
import { LoadControl, NoiseControl, WindowControl } from '../settings/MainSettings';
import { ModesKept, ResidualVectors, StiffnessError } from '../settings/ModelSettings';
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
  const readout = value === undefined ? 'no method truncates' : 'more leaves out more';
  return (
    <Slider
      label="Truncation"
      noun="truncation"
      term="truncation"
      above={0}
      most={1}
      stops={TRUNCATION_STOPS}
      {...{ value, readout }}
      onChange={set}
    />
  );
}

const CONTROLS: Record<ControlName, ComponentType> = {
  load: LoadControl,
  noise: NoiseControl,
  window: WindowControl,
  methods: MethodChooser,
  truncation: TruncationControl,
  modes: ModesKept,
  stiffnessError: StiffnessError,
  residualVectors: () => <ResidualVectors label="Add a residual vector" />,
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
