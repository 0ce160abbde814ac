import type { JSX } from 'react';
import { METHOD_IDS, type MethodId, METHOD_TRAITS } from '../../estimators/methods/traits';
import { PRIOR_PARAMETER_NAMES } from '../../estimators/priors';
import { windowOf } from '../../scenario/parse';
import type { Estimator, Scenario } from '../../scenario/schema';
import { estimatorLabels } from '../../studies/present/labels';
import { Swatch } from '../charts/Swatch';
import { Menu } from '../controls/Menu';
import { methodName, methodSummary } from '../help/names';
import { sharedWindow } from '../state/edits';
import { edit, useScenario, useStudy } from '../state/study';

/** The ones to try first lead the list. */
const FIRST: MethodId[] = ['us', 'uf', 'adaptive', 'latent', 'akf'];
const place = ({ method, truncation }: Estimator): number =>
  FIRST.includes(method) && !truncation ? FIRST.indexOf(method) : FIRST.length;
const OFFERED = METHOD_IDS.flatMap<Estimator>((method) =>
  method === 'us' ? [{ method }, { method, truncation: 1e-3 }] : { method },
).sort((a, b) => place(a) - place(b));

const labelOf = (estimator: Estimator): string => estimatorLabels([estimator])[0];

/** A method that is switched on again in the same study comes back with its settings. */
function lastSettings(offer: Estimator): Estimator | undefined {
  const { id, past } = useStudy.getState();
  const earlier = past
    .filter((document) => document.id === id)
    .flatMap(({ scenario }) => scenario.estimators);
  const found = earlier.findLast((estimator) => labelOf(estimator) === labelOf(offer));
  return (
    found && {
      ...found,
      tuned: undefined,
      ...Object.fromEntries(PRIOR_PARAMETER_NAMES.map((name) => [name, undefined])),
    }
  );
}

function toggle(draft: Scenario, offer: Estimator): void {
  const others = draft.estimators.filter((estimator) => labelOf(estimator) !== labelOf(offer));
  if (others.length < draft.estimators.length) return void (draft.estimators = others);
  const estimator = lastSettings(offer) ?? { ...offer };
  if (METHOD_TRAITS[offer.method].window !== 'none' && windowOf(estimator) !== Infinity)
    estimator.window = sharedWindow(draft) ?? estimator.window;
  if (draft.measurements) delete estimator.tune;
  draft.estimators.push(estimator);
}

export function MethodChooser(): JSX.Element {
  const chosen = useScenario().estimators.map(labelOf);
  return (
    <Menu label="Choose methods" className="method-chooser">
      {OFFERED.map((offer) => (
        <label key={labelOf(offer)} data-offer={labelOf(offer)}>
          <input
            type="checkbox"
            checked={chosen.includes(labelOf(offer))}
            onChange={() => edit((draft) => toggle(draft, offer))}
          />
          <span>
            <Swatch estimator={offer} />
            {methodName(offer)}
          </span>
          <span className="help">{methodSummary(offer)}</span>
        </label>
      ))}
    </Menu>
  );
}
