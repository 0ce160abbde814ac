import type { ReactNode } from 'react';
import type { Snapshot } from '../../../workers/events';
import { outputLabel } from '../../structure/labels';
import type { Output } from '../../structure/quantities';
import { loadLabel } from '../../studies/present/labels';
import type { Outline } from '../../studies/present/views/outline';
import type { Score } from '../../studies/run/estimator';
import { figure } from '../controls/Table';
import { percent, sentenceCase } from '../controls/text';
import type { TermId } from '../help/glossary';
import { Term } from '../help/Term';
import { scoresOf } from './reading';

export interface Column {
  head: ReactNode;
  className?: string;
  cell(score: Score, index: number): string;
}

const head = (of: TermId, text?: string): ReactNode => <Term of={of}>{text}</Term>;

const marked = (column: Column, inSample?: boolean): Column =>
  inSample
    ? {
        ...column,
        head: (
          <>
            {column.head} ({head('inSample', 'in-sample')})
          </>
        ),
      }
    : column;

function errorColumns({ shares }: Snapshot, { scale: { noun } }: Outline): Column[] {
  return [
    { head: head('loadError'), className: 'lead', cell: (_, i) => percent(shares[i]?.load) },
    { head: head('typicalError', `Typical ${noun}`), cell: (_, i) => percent(shares[i]?.typical) },
    { head: head('worstError', `Worst ${noun}`), cell: (_, i) => percent(shares[i]?.worst) },
  ];
}

const AGREEMENTS = [
  ['correlation', 'correlation'],
  ['amplitude', 'amplitude'],
  ['trac', 'TRAC'],
  ['relativeError', 'relative error'],
] as const;

function agreementColumns({ agreement = [] }: Score, outline: Outline, details: boolean): Column[] {
  return agreement.flatMap(({ kind, inSample, ...place }, i) => {
    const name =
      place.name ??
      sentenceCase(
        kind === 'input'
          ? loadLabel(outline, place)
          : outputLabel(outline, { kind, ...place } as Output),
      );
    const columns = AGREEMENTS.slice(0, details ? undefined : 2).map(
      ([measure, words]): Column => ({
        head: (
          <>
            {name}: {head(measure, words)}
          </>
        ),
        cell: (score) => figure(score.agreement?.[i][measure]),
      }),
    );
    return columns.map((column) => marked(column, inSample));
  });
}

const TOTAL: Column = {
  head: head('total'),
  className: 'total',
  cell: ({ errors }) => figure(errors?.total),
};
const WHITENESS: Column = {
  head: head('innovations', 'What is left over'),
  cell: ({ whiteness }) => (whiteness ? (whiteness.white ? 'only noise' : 'more than noise') : '–'),
};
const TIME: Column = {
  head: 'Time',
  cell: ({ seconds }) =>
    seconds < 1 ? `${Math.max(1, Math.round(1000 * seconds))} ms` : `${figure(seconds, 2)} s`,
};

export function columnsFor(snapshot: Snapshot, outline: Outline, details: boolean): Column[] {
  const scores = scoresOf(snapshot).filter((score) => score !== undefined);
  const simulated = !snapshot.scenario.measurements;
  const againstTruth = (column: Column): Column => marked(column, scores[0]?.inSample);
  return [
    ...(simulated ? errorColumns(snapshot, outline).map(againstTruth) : []),
    ...(scores[0] ? agreementColumns(scores[0], outline, details) : []),
    ...(scores.some(({ whiteness }) => whiteness)
      ? [marked(WHITENESS, snapshot.modelCheck?.inSample)]
      : []),
    ...(details && simulated ? [againstTruth(TOTAL)] : []),
    ...(details ? [TIME] : []),
  ];
}
