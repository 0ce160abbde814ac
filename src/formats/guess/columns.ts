import type { TableLayout } from '../record';
import { checkCount } from '../records/block';
import { quantityNamed } from '../records/labels';
import type { Reading } from '../records/reader';
import type { Grid } from '../table/cells';
import { type Body, findBody, refuseWidth } from './body';
import { channelsOf, notesOnUnused } from './channels';
import { groupByClock } from './groups';
import { readHeadings } from './headings';
import { type Preamble, readPreamble } from './preamble';
import { type Table, toTable } from './table';
import { chosenTimeColumns, findTimeColumns, type TimeColumn } from './time-columns';
import { isWrapped, isWrappedPairs, unwrap } from './wrapped';

/** The channels of a table that follows no format but common sense, and the user's `layout`. */
export function readColumns(grid: Grid, layout: TableLayout): Reading {
  const notes = [...grid.notes];
  const body = findBody(grid.rows, layout, notes);
  const preamble = readPreamble(body);
  const headings = readHeadings(body, layout);
  const written = {
    ...toTable(body, headings, notes),
    isLoose: grid.isLoose && !layout.headingRow,
  };
  const { table, times } =
    layout.timeColumn === undefined
      ? arrange(written, body, preamble, notes)
      : { table: written, times: chosenTimeColumns(written, layout.timeColumn) };
  if (preamble.count) checkCount(table.lines.length, preamble.count.value, preamble.count.line);
  if (times.length === 0) noteSkippedLines(body, notes);
  const groups = groupByClock(table, times);
  // A stated step speaks of the first clock only.
  groups.slice(0, 1).forEach((group) => (group.step = preamble.step));
  notes.push(...notesOnUnused(times, groups));
  return {
    channels: channelsOf(groups, table.lines, preamble, notes),
    notes,
    layout: {
      ...(grid.sheet !== undefined && { sheet: grid.sheet }),
      headingRow: (table === written && headings.names?.line) || null,
      unitRow: (table === written && headings.units?.line) || null,
      firstRow: table.lines[0],
      timeColumns: groups.flatMap(({ time }) => (time ? [time.column.position + 1] : [])),
    },
  };
}

/** One row to a sample, and the columns that tell its time. */
function arrange(
  table: Table,
  body: Body,
  preamble: Preamble,
  notes: string[],
): { table: Table; times: TimeColumn[] } {
  const last = body.rows[body.rows.length - 1];
  const lastWidth = table.columns.findLastIndex(({ values }) => !Number.isNaN(values.at(-1))) + 1;
  if (isWrappedPairs(table, lastWidth)) {
    notes.push('The numbers were read as pairs of a time and a value, several to a line.');
    const pairs = unwrap(table, lastWidth, 2);
    return { table: pairs, times: findTimeColumns(pairs) };
  }
  const times = findTimeColumns(table);
  if (times.length === 0 && isWrapped(table, lastWidth, preamble.count?.value)) {
    notes.push(`The numbers were read as one history, ${table.columns.length} to a line.`);
    return { table: unwrap(table, lastWidth, 1), times };
  }
  if (table.columns.some(({ position }) => position >= last.cells.length)) {
    refuseWidth(last, body.width);
  }
  // A title such as "Velocity record" has fallen apart over the time and its one channel.
  if (table.columns.length === 2 && times.length === 1 && times[0].role === 'unnamed') {
    const [time, channel] = table.columns;
    if (time === times[0].column && quantityNamed(time.heading)) {
      [time.heading, channel.heading] = ['', `${time.heading} ${channel.heading}`];
    }
  }
  return { table, times };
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
