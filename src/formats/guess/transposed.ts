// Tables with a channel to each row.
import { range } from '../../linalg/vector';
import { quantityNamed, unitInLabel } from '../records/labels';
import { type Cell, checkGridSize, type Grid, type GridRow, isComment } from '../table/cells';
import { isValue, isWord } from './body';
import { parseStamp } from './stamps';
import { trendOf } from './time-columns';

export interface Transposed {
  /** The file's columns, as rows. Their lines are those columns' numbers. */
  rows: GridRow[];
  /** The lines over the first channel. */
  above: GridRow[];
  /** The line of the first channel. */
  firstRow: number;
  notes: string[];
}

const MOST_ROWS = 2000;
/** A name and a unit, and perhaps a sensor's place. */
const MOST_LABELS = 3;
/** Samples enough to show a channel: with a name, beside a clock, and with neither. */
const LEAST_SAMPLES = { named: 4, timed: 20, bare: 50 };

const labelCount = ({ cells }: GridRow): number => cells.findIndex(isValue);
const labelOf = (row: GridRow): string => row.cells.slice(0, labelCount(row)).join(' ').trim();
const valueCount = ({ cells }: GridRow): number => cells.filter(isValue).length;

function valuesOf(cells: Cell[]): Float64Array {
  return Float64Array.from(cells.filter(isValue), (cell) =>
    typeof cell === 'number' ? cell : (parseStamp(`${cell}`)?.seconds ?? NaN),
  );
}

/** Null for a table whose channels are its columns. */
export function transposed({ rows: all, isOpenEnded }: Grid): Transposed | null {
  const last = all.at(-1);
  if (!last || all.length > MOST_ROWS) return null;
  const longest = all.reduce((most, row) => Math.max(most, row.cells.length), 0);
  const isChannel = (row: GridRow): boolean =>
    !isComment(row) && valueCount(row) >= Math.max(LEAST_SAMPLES.named, longest / 10);
  const start = all.findIndex(isChannel);
  const rows = all.slice(start).filter((row) => !isComment(row));
  if (start < 0 || longest <= rows.length + 1 || !rows.every(isChannel)) return null;
  const above = all.slice(0, start);
  if (!(areNamedChannels(rows) || areBareChannels(rows, above))) return null;

  // A row that breaks off may do so inside its last number.
  const isCut = isOpenEnded && rows.length > 1 && last.cells.length < rows[0].cells.length;
  if (isCut) last.cells.pop();
  checkGridSize(longest, longest * rows.length);
  const columns = range(longest).map((j) => ({
    line: j + 1,
    cells: rows.map(({ cells }) => cells[j] ?? null),
  }));
  return {
    rows: columns.filter(({ cells }) => cells.some((cell) => cell !== null)),
    above,
    firstRow: rows[0].line,
    notes: rows
      .filter((row) => row.cells.length < rows[0].cells.length - 1 || (isCut && row === last))
      .map(({ line }) => `Line ${line} stops short, and its last samples count as missing.`),
  };
}

function areNamedChannels(rows: GridRow[]): boolean {
  const labels = rows.map(labelOf);
  // The corner over the names may be empty.
  const isNamed = (row: GridRow, i: number): boolean =>
    labelCount(row) <= MOST_LABELS &&
    (row.cells.slice(0, labelCount(row)).some(isWord) || (i === 0 && rows.length > 1));
  if (!rows.every(isNamed) || new Set(labels).size < labels.length) return false;
  return (
    rows.some((row) => trendOf(valuesOf(row.cells)).regular) ||
    labels.some(
      (label) => /^(?:time|t\b)/i.test(label) || (quantityNamed(label) ?? unitInLabel(label)),
    ) ||
    valueCount(rows[0]) >= Math.max(LEAST_SAMPLES.timed, 2 * rows.length)
  );
}

function areBareChannels(rows: GridRow[], above: GridRow[]): boolean {
  const { length } = rows[0].cells;
  const isHeaded = above.some(({ cells }) => cells.filter(isWord).length > length / 2);
  if (rows.length < 2 || isHeaded || rows.some((row) => labelOf(row) !== '')) return false;
  if (length < Math.max(LEAST_SAMPLES.timed, 2 * rows.length)) return false;
  const lists = rows.map(({ cells }) => valuesOf(cells));
  if (rows.length > 2 && trendOf(Float64Array.from(lists, ([first]) => first)).regular)
    return false;
  // One history that is wrapped over long lines goes on from the end of each.
  const goesOn = lists.slice(1).every(([next], i) => {
    const before = lists[i];
    const change = before.reduce(
      (most, value, k) => Math.max(most, Math.abs(value - before[k - 1]) || 0),
      0,
    );
    return Math.abs(next - before[before.length - 1]) <= 2 * change;
  });
  if (goesOn) return false;
  return trendOf(lists[0]).regular || length >= Math.max(LEAST_SAMPLES.bare, 5 * rows.length);
}
