import type { JSX } from 'react';
import { OPENING_PRESET } from '../../scenario/presets';
import { methodSummary } from '../help/names';
import { edit, useStudy } from '../state/study';

const NEXT = { method: 'adaptive' } as const;

/** The opening study has the smoother and its filter alone. This offers a rival to both. */
export function NextToTry(): JSX.Element | null {
  const offered = useStudy(
    ({ view, scenario: { estimators } }) =>
      view.preset === OPENING_PRESET && estimators.map(({ method }) => method).join() === 'us,uf',
  );
  if (!offered) return null;
  return (
    <button
      className="link"
      title={methodSummary(NEXT)}
      onClick={() => edit((draft) => draft.estimators.push(NEXT))}
    >
      Next, try a method that learns the load
    </button>
  );
}
