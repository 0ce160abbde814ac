// Whether a file holds tables of nodes or members, and not a record, a matrix or another model.
import { isInputError } from '../../../errors';
import { AXES } from '../../../structure/direction';
import { statedStep } from '../../records/statements';
import { type Source, sourceOf } from '../../source';
import type { Grid } from '../../table/cells';
import { contentOf, filesIn, totalSize } from '../../zip';
import { isModalTable } from '../modal-table';
import { isStoreyTable } from '../storey-table';
import { HEADER_ROWS, plainHeading } from '../table';
import { hasKnownUnits, type Table, tablesIn } from './find';
import { gridsIn, isArchive } from './read';

/** Rows enough to tell what a file holds. */
const TOP_ROWS = 2 * HEADER_ROWS;
/** A larger archive is one of records, and is not unpacked to make sure. */
const SMALL_ARCHIVE = { files: 20, bytes: 32 * 2 ** 20 };

/** A logger may number its samples and call its channels x, y and z. A structure's nodes line up. */
function mayBeSamples({ columns, rows }: Table): boolean {
  const [name, ...others] = columns;
  const inLine = rows.filter(({ cells }, i) =>
    others.some(({ index }) => cells[index] === rows[i - 1]?.cells[index]),
  );
  return (
    rows.length >= HEADER_ROWS &&
    rows.every(({ cells }) => typeof cells[name.index] === 'number') &&
    others.every(({ field, unit }) => field.length === 1 && unit === '') &&
    inLine.length < rows.length / 2
  );
}

/** Whether its headings could hardly be those of a record, a matrix or a storey table. */
function isPlainly(table: Table, grid: Grid): boolean {
  const { kind, columns, header } = table;
  const has = (...fields: string[]): boolean => columns.some(({ field }) => fields.includes(field));
  const isOfNodes = /^(?:node|joint)/.test(plainHeading(columns[0].heading));
  if (kind === 'supports')
    return isOfNodes && areFlags(table) && (has('support') || !isStoreyTable(grid));
  // Two nodes and one other number may be an entry of a matrix.
  if (kind === 'members') return columns.length > 2 || header.cells.filter(Boolean).length === 2;
  if (kind !== 'nodes') return hasKnownUnits(table);
  if (AXES.filter((axis) => has(axis)).length < 2 && !has('direction')) return false;
  if (isOfNodes) return true;
  const isSampled = grid.rows.some(
    ({ line, cells }) => line < header.line && statedStep(cells.join(' ').slice(0, 300)) !== null,
  );
  return hasKnownUnits(table) && !isSampled && !mayBeSamples(table) && !isStoreyTable(grid);
}

/** Whether its columns such as ux hold marks, and not displacements. */
const areFlags = ({ columns, rows }: Table): boolean =>
  columns.every(
    ({ field, index }) =>
      !field.startsWith('fixed') ||
      rows.every(({ cells }) => typeof cells[index] !== 'number' || [0, 1].includes(cells[index])),
  );

const TIME = /^(?:time(?: ?stamp)?(?: ?[([].*)?|t ?[([]m?s[)\]])$/;

/** A record or a modal table may list its points beside it. */
const isOtherwise = (grid: Grid): boolean =>
  isModalTable(grid) ||
  grid.rows.some(({ cells }) => cells.length > 1 && TIME.test(plainHeading(cells[0])));

/** None for a file that is no table. */
function topOf(source: () => Source): Grid[] {
  try {
    return gridsIn(source(), TOP_ROWS);
  } catch (error) {
    if (isInputError(error)) return [];
    throw error;
  }
}

/** Judges by the top of each grid. Among other things, it takes both nodes and members. */
export function holdsTables(source: Source): boolean {
  const { bytes } = source;
  const members = isArchive(bytes) ? filesIn(bytes) : undefined;
  if (members && (members.length > SMALL_ARCHIVE.files || totalSize(members) > SMALL_ARCHIVE.bytes))
    return false;
  const grids = members
    ? members.flatMap((member) => topOf(() => sourceOf(contentOf(member))))
    : topOf(() => source);
  if (grids.some(isOtherwise)) return false;
  const kinds = grids.map((grid) =>
    tablesIn(grid)
      .tables.filter((one) => isPlainly(one, grid))
      .map(({ kind }) => kind),
  );
  const all = kinds.flat();
  if (all.includes('nodes') && all.includes('members')) return !grids.some(isStoreysAlone);
  return !members && all.length > 0 && grids.every((grid, i) => kinds[i][0] ?? !hasNumbers(grid));
}

const hasNumbers = ({ rows }: Grid): boolean =>
  rows.filter(({ cells }) => cells.some((cell) => typeof cell === 'number')).length > 1;

const isStoreysAlone = (grid: Grid): boolean =>
  isStoreyTable(grid) && tablesIn(grid).tables.length === 0;
