import type { JSX } from 'react';
import { OPENING_PRESET } from '../../scenario/presets';
import { methodSummary } from '../help/names';
import { hasOpeningPair, NEXT_METHOD } from '../state/edits';
import { edit, useStudy } from '../state/study';

/** The opening study has the smoother and its filter alone. This offers a rival to both. */
export function NextToTry(): JSX.Element | null {
  const offered = useStudy(
    ({ view, scenario }) => view.preset === OPENING_PRESET && hasOpeningPair(scenario),
  );
  if (!offered) return null;
  return (
    <button
      className="link"
      title={methodSummary(NEXT_METHOD)}
      onClick={() => edit((draft) => draft.estimators.push(NEXT_METHOD))}
    >
      Next, try a method that learns the load
    </button>
  );
}
