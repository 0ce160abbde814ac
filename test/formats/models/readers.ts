// Readers for a file whose kind of model is known.
import { InputError } from '../../../src/errors';
import { readModel } from '../../../src/formats/models';
import { parseStoreyTable } from '../../../src/formats/models/storey-table';
import { fromGrid, readGrid } from '../../../src/formats/table/grid';

export const readStoreyTable = async (bytes) => fromGrid(await readGrid(bytes), parseStoreyTable);

export async function readModalData(bytes) {
  const model = await readModel(bytes);
  if (model.kind === 'modal') return model;
  throw new InputError(`The model holds ${model.kind}, not modes.`);
}
