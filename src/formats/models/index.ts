import { InputError } from '../../errors';
import { sourceOf } from '../source';
import type { Grid } from '../table/cells';
import { fromGrid, readGrid } from '../table/grid';
import { refuseUnsupported } from '../unsupported';
import { isJson, type JsonModel, parseJsonModel } from './json';
import { isModalTable, parseModalTable } from './modal-table';
import { isStoreyTable, parseStoreyTable, type StoreyTable } from './storey-table';
import type { Tables } from './tables/find';
import { holdsTables } from './tables/guess';
import { isArchive, readTables } from './tables/read';

/** A whole model from one file, or some of its tables. `format` is the format's name, for people. */
export type ModelFile = (
  ({ kind: 'storeys' } & StoreyTable) | ({ kind: 'tables' } & Tables) | JsonModel
) & { format: string };

export async function readModel(bytes: Uint8Array): Promise<ModelFile> {
  const source = sourceOf(bytes);
  refuseUnsupported(source);
  if (isJson(source.text)) return { ...parseJsonModel(source.text), format: 'Hindsight JSON' };
  const asTables = async (): Promise<ModelFile & Tables> => ({
    kind: 'tables',
    ...(await readTables(bytes)),
    format: 'Tables',
  });
  if (holdsTables(source)) return asTables();
  const grid = isArchive(bytes) ? { rows: [], notes: [] } : await readGrid(bytes);
  // A modal table may have columns for mass and stiffness too, so it is tried first.
  if (isModalTable(grid))
    return { kind: 'modal', ...fromGrid(grid, parseModalTable), format: 'Modal table' };
  if (isStoreyTable(grid))
    return { kind: 'storeys', ...fromGrid(grid, parseStoreyTable), format: 'Storey table' };
  const doubtful = await asTables();
  if (doubtful.tables.length > 0) return doubtful;
  throw new InputError(
    'No model was found. Start a storey table with "storey, mass (t), stiffness (kN/m)", a ' +
      'modal table with "point, mode 1, mode 2", or a table of nodes with "node, x, y, z".',
  );
}

export const isModelTable = (grid: Grid): boolean => isModalTable(grid) || isStoreyTable(grid);
