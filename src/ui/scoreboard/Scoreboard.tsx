import type { JSX } from 'react';
import type { Snapshot } from '../../../workers/events';
import { METHODS } from '../../estimators/methods';
import { range } from '../../linalg/vector';
import { describeParameters, estimatorLabels } from '../../studies/present/labels';
import type { Score } from '../../studies/run/estimator';
import { Swatch } from '../charts/Swatch';
import { Guarded } from '../controls/Guarded';
import { IconButton } from '../controls/Icon';
import { figure, Table } from '../controls/Table';
import { tunedValues } from '../state/results';
import { edit } from '../state/study';
import type { Published } from './published';

interface Column {
  head: string;
  cell(score: Score, label: string): string;
}

const PUBLISHED_PARTS = {
  total: '',
  displacement: ' (displacement)',
  velocity: ' (velocity)',
  motion: ' (both motions)',
};
const ERROR_HEADS = {
  total: 'Σδ',
  displacement: 'Displacement',
  velocity: 'Velocity',
  input: 'Load',
} as const;

function columnsFor(scores: Score[], published?: Published): Column[] {
  const errors = Object.entries(ERROR_HEADS).map(([part, head]): Column => ({
    head,
    cell: (score) => figure(score.errors?.[part as keyof typeof ERROR_HEADS]),
  }));
  const paper: Column = {
    head: 'Published',
    cell: (_, label) => {
      const found = published?.figures.get(label);
      return found ? `${found.value}${PUBLISHED_PARTS[found.measure]}` : '–';
    },
  };
  const agreements = (scores[0]?.agreement ?? []).flatMap(({ kind, at }, i) => {
    const name = kind === 'input' ? `Load at ${at}` : `${kind[0]}${at}`;
    return (['correlation', 'amplitude'] as const).map((measure): Column => ({
      head: `${name}: ${measure}`,
      cell: (score) => figure(score.agreement?.[i][measure]),
    }));
  });
  const white: Column = {
    head: 'Innovations',
    cell: ({ whiteness }) => (whiteness ? (whiteness.white ? 'white' : 'not white') : '–'),
  };
  return [
    ...(scores.some((score) => score.errors) ? errors : []),
    ...(published ? [paper] : []),
    ...agreements,
    ...(scores.some((score) => score.whiteness) ? [white] : []),
    {
      head: 'Time',
      cell: ({ seconds }) =>
        seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${figure(seconds, 2)} s`,
    },
  ];
}

function Values({
  score,
  index,
  label,
  editable,
}: {
  score: Score;
  index: number;
  label: string;
  editable: boolean;
}): JSX.Element {
  const { method, parameters, tuned } = score;
  const pin = (): boolean =>
    edit((draft) =>
      Object.assign(draft.estimators[index], tunedValues(score), { tuned: undefined }),
    );
  return (
    <>
      {describeParameters(parameters)}
      {METHODS[method].assumes === 'known' && <span className="badge">told the load</span>}
      {editable && Object.keys(tuned).length > 0 && (
        <Guarded part="settings">
          <IconButton icon="pin" label={`Pin the tuned values of ${label}`} onClick={pin} />
        </Guarded>
      )}
    </>
  );
}

/** Without a truth, the methods rank by how well they predict what was held out. */
function rankOf(result: Snapshot['results'][number]): number {
  if (!result || 'refused' in result) return Number.MAX_VALUE;
  return (
    result.errors?.total ?? result.agreement?.reduce((total, { error }) => total + error, 0) ?? 0
  );
}

export function Scoreboard({
  snapshot,
  published,
  editable = false,
}: {
  snapshot: Snapshot;
  published?: Published;
  editable?: boolean;
}): JSX.Element {
  const {
    results,
    scenario: { estimators },
  } = snapshot;
  const labels = estimatorLabels(estimators);
  const columns = columnsFor(
    results.filter((result): result is Score => result !== null && 'parameters' in result),
    published,
  );
  const order = range(results.length).sort((a, b) => rankOf(results[a]) - rankOf(results[b]));
  return (
    <Table
      label="Scoreboard"
      head={['Method', ...columns.map(({ head }) => head), 'Values']}
      numeric={range(columns.length, 1)}
    >
      {order.map((i) => {
        const [result, estimator, label] = [results[i], estimators[i], labels[i]];
        const score = result && 'parameters' in result ? result : undefined;
        return (
          <tr key={label} className={score ? undefined : 'greyed'} data-method={label}>
            <th scope="row">
              <Swatch estimator={estimator} /> {label}{' '}
              <span className="method-name">{METHODS[estimator.method].name}</span>
            </th>
            {score ? (
              <>
                {columns.map(({ head, cell }) => (
                  <td key={head} className={`number${head === ERROR_HEADS.total ? ' total' : ''}`}>
                    {cell(score, label)}
                  </td>
                ))}
                <td className="values">
                  <Values score={score} index={i} label={label} editable={editable} />
                  {estimator.tune === 'truth' && (
                    <span className="badge">tuned against the truth</span>
                  )}
                </td>
              </>
            ) : (
              <td colSpan={columns.length + 1} className="reason">
                <p>{result && 'refused' in result ? result.refused : 'Still to come.'}</p>
              </td>
            )}
          </tr>
        );
      })}
    </Table>
  );
}
