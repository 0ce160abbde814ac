// Settings that stand beside the first samples, as an oscilloscope or a spreadsheet's user puts them.
import { leastBy } from '../../linalg/vector';
import type { Cell, GridRow } from '../table/cells';
import { isValue, isWord } from './body';

/** How far down the settings may reach, and how far below the first sample they may begin. */
const REACH = { last: 100, first: 3 };

/** Takes them out of `rows`, in place, and returns them as lines of their own. */
export function takeSideHeader(rows: GridRow[], notes: string[]): GridRow[] {
  // The last row may be a footer, or lack a sample.
  const plain = rows.slice(-REACH.first).filter(({ cells }) => !cells.some(isWord));
  if (plain.length === 0) return [];
  const { cells: bottom } = leastBy(plain, ({ cells }) => -cells.filter(isValue).length);
  const [left, right] = [bottom.findIndex(isValue), bottom.findLastIndex(isValue)];
  const samplesIn = ({ cells }: GridRow): Cell[] => cells.slice(left, right + 1);
  const top = rows.slice(0, REACH.last);
  const first = top.findIndex(
    (row) =>
      row.cells.length > right && samplesIn(row).some(isValue) && !samplesIn(row).some(isWord),
  );
  if (left < 0 || first < 0) return [];
  const beside = top.slice(first);
  // A title may begin with numbers, but then the headings follow it.
  const isHeading = (row: GridRow): boolean =>
    samplesIn(row).some(isWord) && !samplesIn(row).some(isValue);
  if (beside.some(isHeading)) return [];
  const keyIn = (from: number, to: number): number | undefined =>
    beside
      .slice(0, REACH.first)
      .map(({ cells }) => cells.findIndex((cell, j) => j >= from && j < to && isWord(cell)))
      .filter((j) => j >= 0)
      .sort((a, b) => a - b)[0];

  const blocks = [
    [keyIn(0, left), left],
    [keyIn(right + 1, Infinity), Infinity],
  ];
  return blocks.flatMap(([from, to]) => {
    if (from === undefined) return [];
    const within = ({ cells }: GridRow): Cell[] =>
      cells.slice(from, to).filter((cell) => cell !== null);
    const settings = beside.filter((row) => within(row).length > 0);
    // Each setting begins with its name, which no channel does.
    const isHeader =
      settings.every(({ cells }) => isWord(cells[from] ?? null)) &&
      settings.some((row) => within(row).length > 1 || /[:=]\s*\S/.test(`${row.cells[from]}`)) &&
      rows.every((row, i) => i < REACH.last || within(row).length === 0);
    if (!isHeader) return [];
    // They may begin beside the headings.
    const headings = top
      .slice(Math.max(0, first - 2), first)
      .filter(({ cells }) => isWord(cells[right] ?? null) && isWord(cells[left] ?? null));
    const taken = [...headings, ...settings].map((row) => ({ line: row.line, cells: within(row) }));
    // One line that is not set apart may be such a title too, or a remark.
    if (taken.length < 2 && from > 0 && settings[0].cells[from - 1] !== null) return [];
    for (const { cells } of [...headings, ...settings]) {
      if (to === Infinity) cells.length = Math.min(cells.length, Math.max(from, bottom.length));
      cells.fill(null, from, to);
    }
    notes.push(`The text in column ${from + 1}, beside the samples, was read as a header.`);
    return taken;
  });
}
