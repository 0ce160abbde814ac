import { type JSX, useMemo } from 'react';
import type { Estimator, Scenario } from '../../scenario/schema';
import { describeParameters } from '../../studies/present/labels';
import { type Objective, surfaceInputs } from '../../studies/run/surface-axes';
import type { MethodParameters } from '../../studies/tuning/parameters';
import { useSearch } from '../bridge/search';
import { Chart } from '../charts/Chart';
import { Choice, optionsOf } from '../controls/Choice';
import { Guarded } from '../controls/Guarded';
import { figure as shown } from '../controls/Table';
import { Working } from '../controls/Working';
import { methodNames } from '../help/names';
import { plainWords } from '../help/plain-words';
import { Explained } from '../help/Term';
import { accessTo } from '../state/embed';
import { edit, setView, useScenario, useView } from '../state/study';
import { surfaceFigure } from './surface-figure';

const OBJECTIVES: Record<Objective, string> = {
  truth: 'The truth, as the paper does',
  likelihood: 'The likelihood, as a real user can',
};

/** A surface holds until something other than the searched values changes. */
const inputsOf = (
  { estimators, ...study }: Scenario,
  index: number,
  objective: Objective,
): unknown => ({
  ...study,
  placement: undefined,
  // A window that is too long stops the whole study, whichever method has it.
  windows: estimators.map(({ window }) => window),
  searched:
    estimators[index] && surfaceInputs(estimators[index], objective, Boolean(study.measurements)),
});

export default function Tuning(): JSX.Element {
  const scenario = useScenario();
  const { estimators, measurements } = scenario;
  const { tune = 1, against = 'truth' } = useView();
  const index = Math.min(tune, estimators.length) - 1;
  const objective = measurements ? 'likelihood' : against;
  const task = useSearch(
    'surface',
    { index, objective },
    { view: 'tuning', dependsOn: (study) => inputsOf(study, index, objective) },
  );

  const outcome = task.status === 'done' ? task.value : task.partial;
  const surface = outcome && 'points' in outcome ? outcome : undefined;
  const estimator: Estimator | undefined = estimators[index];
  const drawn = useMemo(
    () => surface && estimator && surfaceFigure(surface, estimator),
    [surface, estimator],
  );
  if (!estimator) return <p className="prompt">Choose a method below to tune it.</p>;

  const apply = (parameters: MethodParameters): void => {
    if (!accessTo('settings'))
      edit((draft) =>
        Object.assign(draft.estimators[index], parameters, {
          tune: objective === 'truth' ? objective : undefined,
        }),
      );
  };
  const pick = ({ x, y }: { x: number; y: number }): void => {
    const point = drawn?.pointAt(x, y);
    if (point && surface)
      apply(Object.fromEntries(surface.axes.map((name, axis) => [name, point.values[axis]])));
  };
  const optimum = surface?.optimum;
  return (
    <>
      <div className="toolbar">
        <Choice
          label="Method to tune"
          value={index}
          options={methodNames(estimators).map((label, i) => [i, label])}
          onChange={(i) => setView({ tune: i + 1 })}
        />
        {!measurements && (
          <Choice
            label="Tune against"
            value={objective}
            options={optionsOf(OBJECTIVES)}
            onChange={(to) => setView({ against: to })}
          />
        )}
        <button className="primary" onClick={task.restart}>
          Search
        </button>
      </div>
      <Working
        {...task}
        error={outcome && 'refused' in outcome ? plainWords(outcome.refused) : task.error}
      />
      {drawn ? (
        <Chart figure={drawn.figure} onPick={pick}>
          {optimum && (
            <Guarded part="settings">
              <button onClick={() => apply(optimum.parameters)}>Use the best</button>
            </Guarded>
          )}
          <span className="remark">
            {optimum && (
              <Explained
                text={`Best: ${describeParameters(optimum.parameters)}${objective === 'truth' ? `, with Σδ = ${shown(optimum.score)}` : ''}. `}
              />
            )}
            Click anywhere that was tried to use its values.
          </span>
        </Chart>
      ) : (
        task.status !== 'running' && (
          <p className="prompt">
            <Explained text="Each method has a few numbers to choose, such as Qx. The lab chooses them by likelihood as you work, without the truth. Search to see how much they matter." />
          </p>
        )
      )}
    </>
  );
}
