import { strFromU8, type Unzipped, unzipSync, zipSync } from 'fflate';
import readSheets from 'read-excel-file/universal';
import { InputError, isInputError } from '../../errors';
import { LIMITS } from '../../limits';
import { checkFileSize } from '../text/decode';
import { meetsChecksums } from '../zip-checksums';
import { type Cell, checkGridSize, type Grid, type GridRow, plainCharacters } from './cells';
import { convertNumbers } from './decimal-mark';

interface Sheet {
  name: string;
  rows: GridRow[];
}

/** A zip archive, as xlsx is, or the compound file of xls and of locked workbooks. */
export function isWorkbook(bytes: Uint8Array): boolean {
  return startsWith(bytes, [0x50, 0x4b, 0x03, 0x04]) || isCompoundFile(bytes);
}

const isCompoundFile = (bytes: Uint8Array): boolean => startsWith(bytes, [0xd0, 0xcf, 0x11, 0xe0]);

const startsWith = (bytes: Uint8Array, signature: number[]): boolean =>
  signature.every((byte, i) => bytes[i] === byte);

/** The first sheet that holds a fair share of the workbook's numbers: a cover sheet does not. */
export async function readWorkbook(bytes: Uint8Array): Promise<Grid> {
  checkFileSize(bytes);
  if (isCompoundFile(bytes)) {
    throw new InputError(
      'This is an old xls workbook, or one with a password. Save it as plain xlsx or CSV.',
    );
  }
  const sheets = (await sheetsOf(bytes)).filter(({ rows }) => rows.length > 0);
  if (sheets.length === 0) return { rows: [], notes: [] };
  const counts = sheets.map(({ rows }) => rows.filter(hasDigits).length);
  const most = counts.reduce((a, b) => Math.max(a, b));
  const { name, rows } = sheets[counts.findIndex((count) => count > most / 2 || most === 0)];
  convertNumbers(rows, '.');
  const note = `Of the workbook's ${sheets.length} sheets, only "${name}" was read.`;
  return { rows, notes: sheets.length > 1 ? [note] : [] };
}

const hasDigits = ({ cells }: GridRow): boolean => cells.some((cell) => /^-?\d/.test(`${cell}`));

async function sheetsOf(bytes: Uint8Array): Promise<Sheet[]> {
  try {
    // The parser sets no bounds of its own, so it gets only parts that were checked here.
    const checked = zipSync(unpackWithinLimits(bytes), { level: 0 });
    const sheets = await readSheets(checked.slice().buffer);
    return sheets.map(({ sheet, data }) => ({
      name: sheet,
      rows: data
        .map((cells, i) => ({ line: i + 1, cells: cells.map(toCell) }))
        .filter(({ cells }) => cells.some((cell) => cell !== null)),
    }));
  } catch (error) {
    if (isInputError(error)) throw error;
    throw new InputError(
      'The file is a zip archive, but not a readable xlsx workbook. Unpack it, or save it again ' +
        'as xlsx or CSV.',
    );
  }
}

function unpackWithinLimits(bytes: Uint8Array): Unzipped {
  const isXml = ({ name }: { name: string }): boolean => /\.(?:xml|rels)$/.test(name);
  let total = 0;
  unzipSync(bytes, {
    filter: (entry) => {
      if (isXml(entry)) total += Math.max(entry.originalSize, entry.size);
      if (total <= LIMITS.unpackedBytes) return false;
      throw new InputError(
        `The workbook unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MB. ` +
          'Save the sheet as CSV.',
      );
    },
  });
  const parts = unzipSync(bytes, { filter: isXml });
  let cells = 0;
  for (const part of Object.values(parts)) {
    const { rows, columns } = extentOf(strFromU8(part));
    checkGridSize(rows, (cells += rows * columns));
  }
  if (meetsChecksums(bytes, parts)) return parts;
  throw new InputError('The workbook is damaged: its data fail their checksum. Copy it again.');
}

/** The parser fills the whole rectangle up to the farthest cell address. */
function extentOf(xml: string): { rows: number; columns: number } {
  let [rows, columns] = [0, 0];
  for (const [, letters, row] of xml.matchAll(/\sr\s*=\s*["']([^"'\d]*)([^"']*)/g)) {
    const column = [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0);
    rows = Math.max(rows, Number(row) || 0);
    columns = Math.max(columns, column);
  }
  return { rows, columns };
}

function toCell(value: unknown): Cell {
  if (value instanceof Date) return value.toISOString();
  if (typeof value === 'number') return Number.isFinite(value) ? value : String(value);
  return value === null ? null : plainCharacters(String(value)).trim() || null;
}
