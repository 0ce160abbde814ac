// Finds the table of instruments in a file, below any title.
import Papa from 'papaparse';
import { isInputError } from '../../errors';
import { HEADER_ROWS, plainHeading } from '../models/table';
import type { Source } from '../source';
import { type Cell, type GridRow, plainCharacters } from '../table/cells';
import { rowsAsText } from '../table/delimited';
import { DELIMITERS } from '../table/delimiter';
import { isWorkbook, readSheets } from '../table/xlsx';
import { amountIn } from './amounts';
import { columnsOf } from './headings';

export interface CatalogueTable {
  header: GridRow;
  /** Those below the header. Only a workbook's have numbers for cells. */
  rows: GridRow[];
  /** Of a text file. */
  delimiter?: string;
}

/** A header may lack a column, and is then refused for that. */
function isHeader(cells: readonly Cell[]): boolean {
  const { name, kind, noises, unit, price } = columnsOf(cells);
  const others = [name, kind === name ? -1 : kind, unit].filter((j) => j >= 0).length;
  return noises.length > 0 ? price >= 0 || others > 0 : price >= 0 && others > 0;
}

function tableIn(rows: GridRow[], delimiter?: string): CatalogueTable | undefined {
  const index = rows.slice(0, HEADER_ROWS).findIndex(({ cells }) => isHeader(cells));
  return index < 0 ? undefined : { header: rows[index], rows: rows.slice(index + 1), delimiter };
}

const delimiterOf = (head: string): string | undefined =>
  DELIMITERS.find((delimiter) =>
    Papa.parse<string[]>(head, { delimiter, preview: HEADER_ROWS }).data.some(isHeader),
  );

export function findCatalogue(
  { bytes, text, head }: Source,
  mostRows?: number,
): CatalogueTable | undefined {
  if (isWorkbook(bytes)) {
    return readSheets(bytes, mostRows)
      .map(({ rows }) =>
        tableIn(rows.map(({ line, cells, written }) => ({ line, cells: written ?? cells }))),
      )
      .find(Boolean);
  }
  const delimiter = text && delimiterOf(head);
  if (!delimiter) return undefined;
  const top = text.split('\n', mostRows).join('\n');
  return tableIn(rowsAsText(plainCharacters(top), delimiter), delimiter);
}

const OF_A_RECORD = /^(?:t|time|time ?stamp|date ?time|sample)(?: ?[([].*)?$/;

/** Whether it could hardly be anything else: a record may have a channel called noise, too. */
export function isCatalogue(source: Source): boolean {
  try {
    const table = findCatalogue(source, 2 * HEADER_ROWS);
    if (!table || table.header.cells.some((cell) => OF_A_RECORD.test(plainHeading(cell))))
      return false;
    const { name, kind, noises, price } = columnsOf(table.header.cells);
    const isWord = (cell?: Cell): boolean => Boolean(cell) && amountIn(cell)?.unit !== '';
    const hasWords = table.rows.some(({ cells }) => isWord(cells[name]) || isWord(cells[kind]));
    const marks = [noises.length > 0, price >= 0, kind >= 0 && kind !== name];
    return (hasWords || table.rows.length === 0) && marks.filter(Boolean).length > 1;
  } catch (error) {
    if (isInputError(error)) return false;
    throw error;
  }
}
