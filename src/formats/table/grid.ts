import { decodeText } from '../text/decode';
import type { Grid } from './cells';
import { parseDelimited } from './delimited';
import { isWorkbook, readWorkbook } from './workbook';

export type { Cell, Grid, GridRow } from './cells';

/** The cells of an xlsx workbook or of delimited text. */
export async function readGrid(bytes: Uint8Array): Promise<Grid> {
  return isWorkbook(bytes) ? readWorkbook(bytes) : parseDelimited(decodeText(bytes));
}
