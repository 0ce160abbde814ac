import { type JSX, useMemo, useState } from 'react';
import type { Estimator, Scenario } from '../../scenario/schema';
import type { MethodParameters } from '../../studies/fitting/parameters';
import { describeParameters, estimatorLabels } from '../../studies/present/labels';
import type { Objective, Surface } from '../../studies/run/surface';
import type { SurfaceOutcome } from '../../studies/run/tuning';
import { LANES, useTask } from '../bridge/use-task';
import { Chart } from '../charts/Chart';
import { Choice, optionsOf } from '../controls/Choice';
import { Guarded } from '../controls/Guarded';
import { figure as shown } from '../controls/Table';
import { Working } from '../controls/Working';
import { accessTo } from '../state/embed';
import { currentInput } from '../state/results';
import { edit, useScenario } from '../state/study';
import { surfaceFigure } from './surface-figure';

const OBJECTIVES: Record<Objective, string> = {
  truth: 'The truth, as the paper does',
  likelihood: 'The likelihood, as a real user can',
};

/** A surface holds until something other than the searched values changes. */
const keyOf = (scenario: Scenario, index: number, objective: Objective): string => {
  const { method, window } = scenario.estimators[index] ?? {};
  return JSON.stringify([{ ...scenario, estimators: [] }, index, method, window, objective]);
};

export function Tuning(): JSX.Element {
  const scenario = useScenario();
  const { estimators, measurements } = scenario;
  const [chosen, setChosen] = useState<{ index: number; objective: Objective }>({
    index: 0,
    objective: 'truth',
  });
  const index = Math.min(chosen.index, estimators.length - 1);
  const objective = measurements ? 'likelihood' : chosen.objective;
  const [asked, setAsked] = useState<string>();
  const key = keyOf(scenario, index, objective);
  const task = useTask<SurfaceOutcome, Surface>(
    LANES.analysis,
    asked === key ? key : null,
    (lab, ship) => lab.surface(ship(currentInput()), index, objective),
  );

  const outcome = task.status === 'done' ? task.value : task.partial;
  const surface = outcome && 'points' in outcome ? outcome : undefined;
  const estimator: Estimator | undefined = estimators[index];
  const drawn = useMemo(
    () => surface && estimator && surfaceFigure(surface, estimator),
    [surface, estimator],
  );
  if (!estimator) return <p className="prompt">Choose a method above to tune it.</p>;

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
          options={estimatorLabels(estimators).map((label, i) => [i, label])}
          onChange={(i) => setChosen({ ...chosen, index: i })}
        />
        {!measurements && (
          <Choice
            label="Tune against"
            value={objective}
            options={optionsOf(OBJECTIVES)}
            onChange={(against) => setChosen({ index, objective: against })}
          />
        )}
        <button className="primary" onClick={() => (setAsked(key), task.restart())}>
          Search
        </button>
      </div>
      <Working {...task} error={outcome && 'refused' in outcome ? outcome.refused : task.error} />
      {drawn ? (
        <Chart figure={drawn.figure} onPick={pick}>
          {optimum && (
            <Guarded part="settings">
              <button onClick={() => apply(optimum.parameters)}>Use the best</button>
            </Guarded>
          )}
          <span className="remark">
            {optimum &&
              `Best: ${describeParameters(optimum.parameters)}${objective === 'truth' ? `, with Σδ = ${shown(optimum.score)}` : ''}. `}
            Click anywhere that was tried to use its values.
          </span>
        </Chart>
      ) : (
        task.status !== 'running' && (
          <p className="prompt">
            The lab tunes every method by likelihood as you work, without the truth. Search here to
            see the whole surface, from coarse to fine, down to a tenth of a decade.
          </p>
        )
      )}
    </>
  );
}
