import type { JSX } from 'react';
import { METHOD_TRAITS } from '../../estimators/methods/traits';
import { range } from '../../linalg/vector';
import { describeParameters, estimatorLabels } from '../../studies/present/labels';
import { ranked } from '../../studies/present/views/ranking';
import type { Score } from '../../studies/run/estimator';
import { Swatch } from '../charts/Swatch';
import { Guarded } from '../controls/Guarded';
import { IconButton } from '../controls/Icon';
import { Table } from '../controls/Table';
import { methodNames, methodSummary } from '../help/names';
import { plainWords } from '../help/plain-words';
import { Explained, Hint, Term } from '../help/Term';
import { tunedValues } from '../state/results';
import { edit, setView } from '../state/study';
import type { ResultsProps } from '../views/props';
import { columnsFor } from './columns';
import { scoresOf } from './reading';

function Pin({ score, index, name }: { score: Score; index: number; name: string }): JSX.Element {
  const pin = (): boolean =>
    edit((draft) =>
      Object.assign(draft.estimators[index], tunedValues(score), { tuned: undefined }),
    );
  return (
    <Guarded part="settings">
      {Object.keys(score.tuned).length > 0 && (
        <IconButton icon="pin" label={`Pin the tuned values of ${name}`} onClick={pin} />
      )}
    </Guarded>
  );
}

interface ScoreboardProps extends ResultsProps {
  /** Adds Σδ, the run time and the tuned values. */
  details: boolean;
  editable?: boolean;
  /** Said of a method that has no result yet. */
  pending?: string;
}

/** In the study's order, so that a row stays under the pointer. A click brings its method to the front. */
export function Scoreboard({
  snapshot,
  outline,
  details,
  editable,
  pending,
}: ScoreboardProps): JSX.Element {
  const { results, provisional, front, scenario } = snapshot;
  const [labels, names] = [estimatorLabels(scenario.estimators), methodNames(scenario.estimators)];
  const columns = columnsFor(snapshot, outline, details);
  const scores = scoresOf(snapshot);
  const order = ranked(scores);
  const best = order.length > 1 && !results.includes(null) ? order[0] : undefined;
  const values = details ? [<Term of="tuning">Values</Term>] : [];
  return (
    <Table
      label="Scoreboard"
      head={[<Term of="method" />, ...columns.map(({ head }) => head), ...values]}
      numeric={range(columns.length, 1)}
    >
      {scenario.estimators.map((estimator, i) => {
        const [result, score] = [results[i], scores[i]];
        return (
          <tr
            key={labels[i]}
            className={score ? (i === front ? 'front' : 'behind') : 'greyed'}
            data-method={labels[i]}
            data-total={score?.errors?.total}
            onClick={score && (() => setView({ front: labels[i] }))}
          >
            <th scope="row">
              <button
                className="swatch-button"
                aria-label={`Bring ${names[i]} to the front`}
                aria-pressed={i === front}
                disabled={!score}
              >
                <Swatch estimator={estimator} />
              </button>
              <Hint text={methodSummary(estimator)}>{names[i]}</Hint>
              {i === best && <span className="badge good">best</span>}
              {provisional[i] && (
                <span className="badge">
                  <Term of="provisional">provisional</Term>
                </span>
              )}
              {METHOD_TRAITS[estimator.method].assumes === 'known' && (
                <span className="badge">told the load</span>
              )}
              {estimator.tune === 'truth' && <span className="badge">tuned against the truth</span>}
              {score && details && editable && !provisional[i] && (
                <Pin score={score} index={i} name={names[i]} />
              )}
            </th>
            {score ? (
              columns.map(({ cell, className = '' }, j) => (
                <td key={j} className={`number ${className}`}>
                  {cell(score, i)}
                </td>
              ))
            ) : (
              <td colSpan={columns.length + values.length} className="reason">
                <p>
                  {result && 'refused' in result ? (
                    <Explained text={plainWords(result.refused)} />
                  ) : (
                    pending
                  )}
                </p>
              </td>
            )}
            {score && details && (
              <td className="values">
                <Explained text={describeParameters(score.parameters)} />
              </td>
            )}
          </tr>
        );
      })}
    </Table>
  );
}
