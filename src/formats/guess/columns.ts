import type { TableLayout, UnderstoodLayout } from '../record';
import { checkCount } from '../records/block';
import type { Reading } from '../records/reader';
import type { Grid, GridRow } from '../table/cells';
import { fromGrid } from '../table/grid';
import { type Arranged, arrange, withoutShortLastRow } from './arrange';
import { type Body, findBody } from './body';
import { annotate } from './by-column';
import { channelsOf, notesOnUnused } from './channels';
import { groupByClock } from './groups';
import { readHeadings } from './headings';
import { withMergedHeadings } from './merged-headings';
import { withOwnSteps } from './own-steps';
import { type Preamble, readPreamble } from './preamble';
import { takeSideHeader } from './side-header';
import { noteOnWords, toTable } from './table';
import { transposed } from './transposed';
import { applyUnitColumns } from './unit-columns';

const IN_ROWS = 'Each row was read as a channel, so any line named below is a column of the file.';

/** The channels of a table that follows no format but common sense, and the user's `layout`. */
export function readColumns(grid: Grid, layout: TableLayout): Reading {
  const { headingRow, unitRow, firstRow, timeColumn } = layout;
  const isCorrected = (headingRow ?? unitRow ?? firstRow ?? timeColumn) !== undefined;
  const turned = isCorrected ? null : transposed(grid);
  if (!turned) {
    const notes = [...grid.notes];
    return readTable(grid, grid.isLoose ? [] : takeSideHeader(grid.rows, notes), layout, notes);
  }
  const upright = {
    ...grid,
    rows: turned.rows,
    isLoose: false,
    isOpenEnded: false,
    caveat: IN_ROWS,
  };
  const notes = [...grid.notes, ...turned.notes, IN_ROWS];
  const understood: UnderstoodLayout = {
    ...(grid.sheet !== undefined && { sheet: grid.sheet }),
    ...{ headingRow: null, unitRow: null, firstRow: turned.firstRow, timeColumns: [] },
    channelsInRows: true,
  };
  return {
    ...fromGrid(upright, () => readTable(upright, turned.above, {}, notes)),
    layout: understood,
  };
}

/** `aside` are lines of the header that do not stand above the samples. */
function readTable(grid: Grid, aside: GridRow[], layout: TableLayout, notes: string[]): Reading {
  const body = findBody(grid.rows, layout, notes);
  const plain = readHeadings(body, layout);
  const headings = layout.headingRow || grid.isLoose ? plain : withMergedHeadings(plain, body);
  const header = [...aside, ...body.above.filter(({ line }) => line !== headings.spanningLine)];
  const preamble = readPreamble(body, header, grid.decimalMark);
  const whole = {
    ...toTable(body, headings, notes),
    isLoose: grid.isLoose && !layout.headingRow,
  };
  const written = grid.isOpenEnded ? withoutShortLastRow(whole, body, preamble, notes) : whole;
  const { parts, isUnwrapped } = arrange(written, body, preamble, layout, notes);
  if (preamble.count) checkStatedCount(parts, preamble.count);
  if (parts[0].times.length === 0) noteSkippedLines(body, notes);
  const readings = parts.map((part) => readPart(part, preamble, notes));
  return {
    channels: readings.flatMap(({ channels }) => channels),
    notes,
    layout: {
      ...(grid.sheet !== undefined && { sheet: grid.sheet }),
      headingRow: (!isUnwrapped && headings.names?.line) || null,
      unitRow: (!isUnwrapped && headings.units?.line) || null,
      firstRow: written.lines[0],
      timeColumns: readings[0].timeColumns,
    },
  };
}

function readPart(
  { table, times }: Arranged,
  preamble: Preamble,
  notes: string[],
): Pick<Reading, 'channels'> & Pick<UnderstoodLayout, 'timeColumns'> {
  notes.push(...applyUnitColumns(table, times, notes).map(noteOnWords));
  annotate(table.columns, times, preamble, notes);
  const groups = groupByClock(table, times);
  // A stated step speaks of the first clock only.
  groups.slice(0, 1).forEach((group) => (group.step = preamble.step));
  notes.push(...notesOnUnused(times, groups));
  return {
    channels: channelsOf(groups.flatMap(withOwnSteps), table.lines, preamble, notes),
    timeColumns: groups.flatMap(({ time }) => (time ? [time.column.position + 1] : [])),
  };
}

/** Of a long table, a header may count the rows or the samples of one channel. */
function checkStatedCount(parts: Arranged[], { value, line }: Required<Preamble>['count']): void {
  const counts = parts.map(({ table }) => table.lines.length);
  checkCount(counts.includes(value) ? value : counts.reduce((a, b) => a + b), value, line);
}

/** With no clock, nothing shows whether a blank line stood for a sample. */
function noteSkippedLines({ rows }: Body, notes: string[]): void {
  const before = rows.findIndex((row, i) => rows[i + 1]?.line > row.line + 1);
  if (before < 0) return;
  notes.push(
    `Lines without samples were passed over, first line ${rows[before].line + 1}. If they stand ` +
      'for missing samples, write NaN there.',
  );
}
