// The tables of nodes, members and sections in a text file, a workbook, or a zip archive of those.
import { InputError, naming } from '../../../errors';
import { LIMITS } from '../../../limits';
import { filledLines, firstOf, type Source, sourceOf } from '../../source';
import type { Grid } from '../../table/cells';
import { parseDelimited } from '../../table/delimited';
import { DELIMITERS } from '../../table/delimiter';
import { isWorkbook, readSheets } from '../../table/xlsx';
import { checkUnpackedSize, contentOf, filesIn, isZip, totalSize } from '../../zip';
import { HEADER_ROWS } from '../table';
import { joinedTables, type Tables, tablesIn } from './find';
import { headerOf } from './kinds';

/** Rows of members have few numbers to judge by, so it is the one that makes a row of headings. */
function delimiterOf(text: string): string | undefined {
  for (const line of firstOf(filledLines(text), HEADER_ROWS)) {
    const start = line.text.slice(0, 2000).replaceAll('"', '');
    const found = DELIMITERS.find((one) => start.includes(one) && headerOf(start.split(one)));
    if (found) return found;
  }
  return undefined;
}

export function gridsIn({ bytes, text }: Source, mostRows?: number): Grid[] {
  if (isWorkbook(bytes)) return readSheets(bytes, mostRows);
  const last = mostRows && firstOf(filledLines(text), mostRows).at(-1)?.number;
  const part = last ? text.split('\n', last).join('\n') : text;
  return [parseDelimited(part, { delimiter: delimiterOf(part), keepsText: true })];
}

/** More than all the tables of the largest framework, or of the largest model's points. */
const MOST_ROWS = LIMITS.degreesOfFreedom + 2 * LIMITS.members;

function checkLength(text: string): void {
  if (firstOf(filledLines(text), MOST_ROWS + 1).length <= MOST_ROWS) return;
  throw new InputError(
    `The tables have over ${MOST_ROWS} rows, and the limit is ${LIMITS.members} members. Model a part of the structure, or upload its modes.`,
  );
}

function tablesInFile(source: Source, file: string): Tables {
  checkLength(source.text);
  const grids = gridsIn(source);
  return joinedTables(
    grids.map((grid) => {
      const name = [file, grids.length > 1 && `Sheet ${grid.sheet}`].filter(Boolean).join(', ');
      const found = tablesIn(grid, name);
      const notes = name ? [`${name} has no table of nodes, members or sections.`] : [];
      return found.tables.length > 0 ? found : { ...found, notes };
    }),
  );
}

export const isArchive = (bytes: Uint8Array): boolean => isZip(bytes) && !isWorkbook(bytes);

/** `file` is for messages, where it is one of several. */
export async function readTables(bytes: Uint8Array, file: string = ''): Promise<Tables> {
  if (!isArchive(bytes)) return tablesInFile(sourceOf(bytes), file);
  const members = filesIn(bytes);
  checkUnpackedSize(totalSize(members));
  const found: Tables[] = [];
  for (const member of members) {
    const { name } = member;
    found.push(await naming({ file: name }, () => tablesInFile(sourceOf(contentOf(member)), name)));
  }
  return joinedTables(found);
}
