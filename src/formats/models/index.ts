import { InputError, isInputError } from '../../errors';
import { declaresMatrices, isArrayFile, readMatrices, resemblesMatrix } from '../matrices';
import { filledLines, firstOf, sourceOf } from '../matrices/source';
import type { Source } from '../matrices/types';
import { holdsOnlyHistories } from '../records/arrays';
import { parseDelimited } from '../table/delimited';
import { type Grid, readGrid } from '../table/grid';
import { isJson, isJsonModel, type JsonModel, parseJsonModel } from './json';
import { isModalTable, parseModalTable } from './modal-table';
import { isStoreyTable, parseStoreyTable, type StoreyTable } from './storey-table';
import { HEADER_ROWS } from './table';

export type { MatrixModel } from './json';
export { type ModalData, readModalData } from './modal';
export type { Points } from './points';
export { readStoreyTable, type StoreyTable } from './storey-table';

type Model = ({ kind: 'storeys' } & StoreyTable) | JsonModel;

/** A whole model from one file. `format` is the format's name, for people. */
export type ModelFile = Model & { format: string };

/** Tried in order: a modal table may have columns for mass and stiffness too. */
const TABLE_FORMATS: { name: string; matches(grid: Grid): boolean; read(grid: Grid): Model }[] = [
  {
    name: 'Modal table',
    matches: isModalTable,
    read: (grid) => ({ kind: 'modal', ...parseModalTable(grid) }),
  },
  {
    name: 'Storey table',
    matches: isStoreyTable,
    read: (grid) => ({ kind: 'storeys', ...parseStoreyTable(grid) }),
  },
];

export async function readModel(bytes: Uint8Array): Promise<ModelFile> {
  const { text } = sourceOf(bytes);
  if (isJson(text)) return { ...parseJsonModel(text), format: 'Hindsight JSON' };
  const grid = await readGrid(bytes);
  const format = TABLE_FORMATS.find(({ matches }) => matches(grid));
  if (format) return { ...format.read(grid), format: format.name };
  throw new InputError(
    'No model was found. Start a storey table with "storey, mass (t), stiffness (kN/m)", or a ' +
      'modal table with "point, mode 1, mode 2".',
  );
}

/** Which reader a file is for: `readModel`, `readMatrices`, or neither. A fault may show now or later. */
export async function identifyModelFile(bytes: Uint8Array): Promise<'model' | 'matrices' | null> {
  const source = sourceOf(bytes);
  if (isJson(source.text)) return isJsonModel(source.text) ? 'model' : null;
  if ((await isArrayFile(source)) && holdsOnlyHistories(await readMatrices(bytes))) return null;
  if (await declaresMatrices(source)) return 'matrices';
  const head = await headOf(source);
  if (head && TABLE_FORMATS.some(({ matches }) => matches(head))) return 'model';
  return (await resemblesMatrix(source)) ? 'matrices' : null;
}

/** The top of a table, so that a long record is not parsed in vain. Null if it is no table. */
async function headOf({ bytes, text }: Source): Promise<Grid | null> {
  try {
    if (text === '') return await readGrid(bytes);
    const lines = firstOf(filledLines(text), 2 * HEADER_ROWS);
    return parseDelimited(lines.map((line) => line.text).join('\n'));
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}
