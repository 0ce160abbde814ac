import { InputError } from '../../errors';
import { sourceOf } from '../source';
import { readGrid } from '../table/grid';
import { isJson, parseJsonModel } from './json';
import type { ModalData } from './modal-data';
import { parseModalTable } from './modal-table';

export type { ModalData } from './modal-data';

/** From a modal table, as text or xlsx, or from a JSON model. */
export async function readModalData(bytes: Uint8Array): Promise<ModalData> {
  const { text } = sourceOf(bytes);
  if (!isJson(text)) return parseModalTable(await readGrid(bytes));
  const model = parseJsonModel(text);
  if (model.kind === 'modal') return model;
  throw new InputError('The model holds matrices, not modes. Open it as a whole model.');
}
