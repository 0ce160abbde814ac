import { InputError, isInputError } from '../../errors';
import { decodeText } from '../text/decode';
import type { Grid } from './cells';
import { parseDelimited } from './delimited';
import { isWorkbook, readWorkbook, type SheetChoice } from './xlsx';

/** The cells of an xlsx workbook or of delimited text. */
export async function readGrid(bytes: Uint8Array, choice?: SheetChoice): Promise<Grid> {
  return isWorkbook(bytes) ? readWorkbook(bytes, choice) : parseDelimited(decodeText(bytes));
}

/** Runs `work`, and adds to any refusal what may be its real cause. */
export function fromGrid<T>(grid: Grid, work: (grid: Grid) => T): T {
  try {
    return work(grid);
  } catch (error) {
    if (!isInputError(error) || !grid.caveat) throw error;
    throw new InputError(`${grid.caveat} As it is: ${error.message}`);
  }
}
