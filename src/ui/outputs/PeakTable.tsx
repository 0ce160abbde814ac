import { Fragment, type JSX, type ReactNode } from 'react';
import type { OutputSpec } from '../../scenario/schema';
import { outputLabel } from '../../structure/labels';
import { remarksOn } from '../../studies/present/output-remarks';
import type { OutputResult } from '../../studies/scoring/outputs';
import { IconButton } from '../controls/Icon';
import { REMOVE_HEAD, Table } from '../controls/Table';
import { percent, sentenceCase } from '../controls/text';
import { methodNames } from '../help/names';
import { Term } from '../help/Term';
import { removeOutput } from '../state/edits';
import { edit, setView } from '../state/study';
import type { ResultsProps } from '../views/props';
import './outputs.css';
import { amount } from './units';

interface Column {
  head: ReactNode;
  /** Undefined where the output has no such figure. A column with none is left out. */
  cell(result: OutputResult): string | undefined;
}

/** A Gaussian band says little of chances so close to 0 or 1. */
const chanceOf = (chance: number): string =>
  chance < 0.001 ? '< 0.1\u00a0%' : chance > 0.99 ? '> 99\u00a0%' : percent(chance);

const amountIfAny = (kind: OutputResult['kind'], value?: number): string | undefined =>
  value === undefined ? undefined : amount(kind, value);

const COLUMNS: Column[] = [
  { head: 'Peak', cell: ({ kind, peak }) => amount(kind, peak) },
  {
    head: <Term of="band">Give or take</Term>,
    cell: ({ kind, deviation }) => amount(kind, 2 * deviation, 2),
  },
  { head: 'True peak', cell: ({ kind, truth }) => amountIfAny(kind, truth?.peak) },
  {
    head: 'Chance over the limit',
    cell: ({ kind, limit, exceedance }) =>
      exceedance === undefined ? undefined : `${chanceOf(exceedance)} over ${amount(kind, limit)}`,
  },
  {
    head: <Term of="equivalentRange" />,
    cell: ({ kind, equivalentRange }) => amountIfAny(kind, equivalentRange),
  },
  { head: 'True range', cell: ({ kind, truth }) => amountIfAny(kind, truth?.equivalentRange) },
];

/** The front method's figures. With `charted`, an index, its rows choose what is charted. */
export function PeakTable({
  snapshot: { scenario, outputs, front = 0 },
  outline,
  charted,
}: ResultsProps & { charted?: number }): JSX.Element | null {
  const results = outputs[front] ?? [];
  if (!scenario.outputs?.length) return null;
  const columns = COLUMNS.filter(({ cell }) => results.some((result) => cell(result)));
  const remarks = results.map((result) => remarksOn(result).join(' '));
  const row = (output: OutputSpec, i: number): JSX.Element => {
    const label = outputLabel(outline, output);
    return (
      <tr>
        <th scope="row">
          {charted === undefined ? (
            sentenceCase(label)
          ) : (
            <button
              className="output-name"
              aria-pressed={i === charted}
              onClick={() => setView({ output: i + 1 })}
            >
              {sentenceCase(label)}
            </button>
          )}
        </th>
        {columns.map(({ cell }, j) => (
          <td key={j} className="number">
            {(results[i] && cell(results[i])) ?? '–'}
          </td>
        ))}
        <td>
          {charted !== undefined && (
            <IconButton
              icon="close"
              label={`Remove the ${label}`}
              onClick={() => edit((draft) => removeOutput(draft, i))}
            />
          )}
        </td>
      </tr>
    );
  };
  return (
    <Table
      label="Peaks"
      head={[
        methodNames(scenario.estimators)[front] ?? 'Output',
        ...columns.map(({ head }) => head),
        REMOVE_HEAD,
      ]}
      numeric={columns.map((_, j) => j + 1)}
    >
      {scenario.outputs.map((output, i) => (
        <Fragment key={i}>
          {row(output, i)}
          {remarks[i] && (
            <tr className="peak-remark">
              <td className="remark" colSpan={columns.length + 2}>
                <div>{remarks[i]}</div>
              </td>
            </tr>
          )}
        </Fragment>
      ))}
    </Table>
  );
}
