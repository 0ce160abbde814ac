import { InputError } from '../../errors';
import { mean, range } from '../../linalg/vector';
import { bracketedParts, quantityNamed, unitInLabel } from '../records/labels';
import type { Column, Table } from './table';

/** Rows enough for smoothness to overrule a row of headings, which may be only a title. */
const CONVINCING_ROWS = 20;

/**
 * The same values in `width` columns, as they were before their lines were wrapped. `lastWidth` is
 * the number of them in the last row.
 */
export function unwrap({ columns, lines }: Table, lastWidth: number, width: number): Table {
  const across = new Float64Array((lines.length - 1) * columns.length + lastWidth).map(
    (_, k) => columns[k % columns.length].values[Math.floor(k / columns.length)],
  );
  const perLine = columns.length / width;
  return {
    columns: columns.slice(0, width).map((column, j) => ({
      ...column,
      heading: '',
      unit: '',
      values: across.filter((_, k) => k % width === j),
    })),
    lines: range(across.length / width).map((i) => lines[Math.floor(i / perLine)]),
  };
}

/** Whether the headings are the names of channels, and not a title that has fallen apart into words. */
function namesChannels({ columns, isLoose }: Table): boolean {
  const names = columns.map(({ heading }) => heading);
  if (names.includes('') || new Set(names).size < names.length) return false;
  if (names.some((name) => /^\d+$/.test(name))) return false;
  const isMeasured = ({ heading, unit }: Column): boolean =>
    unit !== '' ||
    bracketedParts(heading).length > 0 ||
    Boolean(quantityNamed(heading) ?? unitInLabel(heading));
  const isShort = (name: string): boolean =>
    /\d|_|^.{1,2}$|[xyz]$|^(?:north|east|south|west|up)$/i.test(name);
  return !isLoose || columns.every((column) => isMeasured(column) || isShort(column.heading));
}

/** Several pairs of a time and a value to the line. */
export function isWrappedPairs(table: Table, lastWidth: number): boolean {
  const { columns, lines } = table;
  if (columns.length < 4 || columns.length % 2 === 1 || lastWidth % 2 === 1) return false;
  if (namesChannels({ ...table, columns: columns.filter((_, j) => j % 2 === 1) })) return false;
  const rows = Math.min(lines.length - 1, 200);
  const times = Array.from({ length: rows }, (_, i) =>
    columns.filter((_, j) => j % 2 === 0).map(({ values }) => values[i]),
  ).flat();
  return rows > 1 && times.every((time, k) => k === 0 || time > times[k - 1]);
}

/** Whether a table without times is one history, wrapped, rather than a channel to a column. */
export function isWrapped(table: Table, lastWidth: number, statedCount?: number): boolean {
  const { columns, lines } = table;
  if (columns.length === 1 || statedCount === lines.length) return false;
  const isNamed = columns.some(({ heading }) => heading !== '');
  if (statedCount === (lines.length - 1) * columns.length + lastWidth) return true;
  if (statedCount !== undefined && !isNamed) return true;
  if (lines.length === 1) return !isNamed;
  if (namesChannels(table)) return false;

  const { along, around, down } = roughness(table);
  const runsAcross = around < 4 * along && along < 4 * around;
  if (isNamed) return lines.length >= CONVINCING_ROWS && runsAcross && around < down / 2;
  const isShort = lastWidth < columns.length;
  if (isShort && lines.length < CONVINCING_ROWS) return true;
  if (down < around / 2 || !runsAcross) return false;
  if (isShort || (around < down / 1.5 && along < down / 1.5)) return true;
  throw new InputError(
    `From line ${lines[0]}, the numbers may be ${columns.length} channels, or one history ` +
      'wrapped over the lines. Add a row of column names, or for one history a first line ' +
      `"NPTS = ${lines.length * columns.length}".`,
  );
}

/** Mean squared change along a row, from a row's end to the next's start, and down a column. */
function roughness({ columns }: Table): { along: number; around: number; down: number } {
  // The last row may be incomplete, and counts only where there is little else.
  const values = columns.map(({ values }) => (values.length > 3 ? values.subarray(0, -1) : values));
  const change = (from: Float64Array, to: Float64Array, lag: number): number =>
    from.reduce((sum, value, i) => sum + ((to[i + lag] - value) ** 2 || 0), 0);
  return {
    along: mean(values.slice(1).map((column, j) => change(values[j], column, 0))),
    around: change(values[values.length - 1], values[0], 1),
    down: mean(values.map((column) => change(column, column, 1))),
  };
}
