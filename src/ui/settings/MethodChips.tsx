import type { JSX } from 'react';
import { METHOD_IDS, METHODS } from '../../estimators/methods';
import type { Estimator, Scenario } from '../../scenario/schema';
import { estimatorLabels, truncates } from '../../studies/present/labels';
import { Swatch } from '../charts/Swatch';
import { sharedWindow } from '../state/edits';
import { edit, useScenario, useStudy } from '../state/study';

const CHIPS: Estimator[] = METHOD_IDS.flatMap<Estimator>((method) =>
  method === 'us' ? [{ method }, { method, truncation: 1e-3 }] : { method },
);

const labelOf = (estimator: Estimator): string => estimatorLabels([estimator])[0];

/** A method that is switched on again in the same study comes back with its settings. */
function lastSettings(chip: Estimator): Estimator | undefined {
  const { id, past } = useStudy.getState();
  const earlier = past
    .filter((document) => document.id === id)
    .flatMap(({ scenario }) => scenario.estimators);
  const found = earlier.findLast((estimator) => labelOf(estimator) === labelOf(chip));
  return (
    found && {
      ...found,
      tuned: undefined,
      amplitude: undefined,
      timeScale: undefined,
      inputNoise: undefined,
    }
  );
}

function toggle(draft: Scenario, chip: Estimator): void {
  const others = draft.estimators.filter((estimator) => labelOf(estimator) !== labelOf(chip));
  if (others.length < draft.estimators.length) return void (draft.estimators = others);
  const estimator = lastSettings(chip) ?? { ...chip };
  if (METHODS[chip.method].window !== 'none')
    estimator.window = sharedWindow(draft) ?? estimator.window;
  if (draft.measurements) delete estimator.tune;
  draft.estimators.push(estimator);
}

export function MethodChips(): JSX.Element {
  const chosen = useScenario().estimators.map(labelOf);
  return (
    <div className="field chips-field" role="group" aria-labelledby="methods-label">
      <span id="methods-label" className="label">
        Methods
      </span>
      <div className="chips">
        {CHIPS.map((chip) => {
          const { name, summary } = METHODS[chip.method];
          const title = truncates(chip)
            ? `${name} with a truncated pseudo-inverse, which trades noise for bias.`
            : `${name}. ${summary}`;
          return (
            <button
              key={labelOf(chip)}
              className="chip"
              title={title}
              aria-pressed={chosen.includes(labelOf(chip))}
              onClick={() => edit((draft) => toggle(draft, chip))}
            >
              <Swatch estimator={chip} />
              {labelOf(chip)}
            </button>
          );
        })}
      </div>
    </div>
  );
}
