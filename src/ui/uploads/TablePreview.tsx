import type { JSX } from 'react';
import type { UnderstoodLayout } from '../../formats/record';
import { range } from '../../linalg/vector';
import type { TableTop } from '../../studies/present/views/uploads';
import { Table } from '../controls/Table';

/** Samples that are shown below the headings. */
const SAMPLES = { brief: 2, whole: 12 };

export const widthOf = ({ rows }: TableTop): number =>
  Math.max(0, ...rows.map(({ cells }) => cells.length));

function roleOf(line: number, { headingRow, unitRow, firstRow }: UnderstoodLayout): string {
  if (line === headingRow) return 'names';
  if (line === unitRow) return 'units';
  return line >= firstRow ? 'sample' : 'preamble';
}

/** The top of a table, with what each row and column was taken for. `isWhole` shows its preamble too. */
export function TablePreview({
  name,
  top,
  layout,
  isWhole,
}: {
  name: string;
  top: TableTop;
  layout?: UnderstoodLayout;
  isWhole: boolean;
}): JSX.Element {
  const first = top.rows.findIndex(({ line }) => line >= (layout?.firstRow ?? Infinity));
  const rows = top.rows
    .slice(0, first < 0 ? undefined : first + (isWhole ? SAMPLES.whole : SAMPLES.brief))
    .map((row) => ({ ...row, role: layout && roleOf(row.line, layout) }))
    .filter(({ role }) => isWhole || role !== 'preamble');
  const columns = range(widthOf({ rows }), 1);
  const isTime = (column: number): boolean => Boolean(layout?.timeColumns.includes(column));
  return (
    <div className="table-preview">
      <Table
        label={`How ${name} was read`}
        head={['Row', ...columns.map((j) => (isTime(j) ? `${j}: time` : `${j}`))]}
      >
        {rows.map(({ line, cells, role }) => (
          <tr key={line} className={role && `as-${role}`}>
            <th scope="row">{role ? `${line}: ${role}` : line}</th>
            {columns.map((j) => (
              <td key={j} className={isTime(j) && role !== 'preamble' ? 'as-time' : undefined}>
                {cells[j - 1]}
              </td>
            ))}
          </tr>
        ))}
      </Table>
    </div>
  );
}
