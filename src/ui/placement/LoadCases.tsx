import type { JSX } from 'react';
import { LIMITS } from '../../limits';
import { listed } from '../../messages';
import { same } from '../../scenario/same';
import type { Load } from '../../scenario/schema';
import type { Named } from '../../structure/labels';
import { loadLabel } from '../../studies/present/labels';
import { signalText } from '../../studies/present/placement/loads';
import { IconButton } from '../controls/Icon';
import { Term } from '../help/Term';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import { orNothing, setRequest, useRequest } from './edit-request';

const loadInWords = (named: Named, load: Load): string =>
  loadLabel(named, load) + (load.signal ? ` (${signalText(load, load.signal)})` : '');

/** `worst` counts from 1. */
export function LoadCases({ worst }: { worst?: number }): JSX.Element {
  const [{ loads, measurements }, { cases = [] }] = [useScenario(), useRequest()];
  const outline = useResults((state) => state.outline);
  const isListed = cases.some((one) => same(one, loads));
  return (
    <div className="stack">
      <p className="help">
        A layout is judged by its worst <Term of="loadCase">load case</Term>.{' '}
        {cases.length > 0 && !isListed
          ? "The study's present loads are not among these, so they do not count."
          : 'Add the present loads, change them, and add them again.'}
      </p>
      {outline && cases.length > 0 && (
        <ol className="cases" aria-label="Load cases">
          {cases.map((one, i) => (
            <li key={i}>
              <span>
                <b>Case {i + 1}</b>
                {worst === i + 1 && cases.length > 1 && <b>, the worst</b>}:{' '}
                {listed(one.map((load) => loadInWords(outline, load)))}
              </span>
              <IconButton
                icon="close"
                label={`Remove case ${i + 1}`}
                onClick={() => setRequest({ cases: orNothing(cases.toSpliced(i, 1)) })}
              />
            </li>
          ))}
        </ol>
      )}
      <button
        disabled={isListed || measurements !== undefined || cases.length >= LIMITS.cases}
        onClick={() => setRequest({ cases: [...cases, loads] })}
      >
        Add the present loads as a case
      </button>
    </div>
  );
}
