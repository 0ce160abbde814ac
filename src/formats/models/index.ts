import { InputError } from '../../errors';
import { sourceOf } from '../source';
import { fromGrid, type Grid, readGrid } from '../table/grid';
import { refuseUnsupported } from '../unsupported';
import { isJson, type JsonModel, parseJsonModel } from './json';
import { isModalTable, parseModalTable } from './modal-table';
import { isStoreyTable, parseStoreyTable, type StoreyTable } from './storey-table';

export type { MatrixModel } from './json';
export type { ModalData } from './modal-data';
export type { Points } from './points';
export type { StoreyTable } from './storey-table';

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
  const source = sourceOf(bytes);
  refuseUnsupported(source);
  if (isJson(source.text)) return { ...parseJsonModel(source.text), format: 'Hindsight JSON' };
  const grid = await readGrid(bytes);
  const format = TABLE_FORMATS.find(({ matches }) => matches(grid));
  if (format) return { ...fromGrid(grid, format.read), format: format.name };
  throw new InputError(
    'No model was found. Start a storey table with "storey, mass (t), stiffness (kN/m)", or a ' +
      'modal table with "point, mode 1, mode 2".',
  );
}

export const isModelTable = (grid: Grid): boolean =>
  TABLE_FORMATS.some(({ matches }) => matches(grid));
