import { isCatalogue } from './catalogue/find';
import { guessKind } from './guess/kind';
import { declaresMatrices, isArrayFile, readMatrices } from './matrices';
import { isJson, isJsonModel } from './models/json';
import { holdsTables } from './models/tables/guess';
import { readerFor } from './records';
import { holdsOnlyHistories } from './records/arrays';
import { type Source, sourceOf } from './source';
import { isWorkbook } from './table/xlsx';
import { refuseUnsupported } from './unsupported';
import { isZip } from './zip';

/** What a user may say that a file is: for `readRecording`, `readMatrices`, `readModel` or `readCatalogue`. */
export const FILE_KINDS = ['record', 'matrices', 'model', 'catalogue'] as const;

export type FileKind = (typeof FILE_KINDS)[number];

/** Which reader a file is for; a `document` is JSON that is no model. A fault may show now or later. */
export async function identifyFile(bytes: Uint8Array): Promise<FileKind | 'document'> {
  const source = sourceOf(bytes);
  const kind = await signedKind(source);
  if ((!kind || (kind === 'record' && isZip(bytes))) && holdsTables(source)) return 'model';
  if (!kind && isCatalogue(source)) return 'catalogue';
  if (kind !== 'arrays') return kind ?? guessKind(source);
  return holdsOnlyHistories(await readMatrices(bytes)) ? 'record' : 'matrices';
}

/** What a format that names itself holds. Null for a plain table, whose kind must be guessed. */
export async function signedKind(source: Source): Promise<FileKind | 'document' | 'arrays' | null> {
  const { bytes, text } = source;
  refuseUnsupported(source);
  if (isJson(text)) return isJsonModel(text) ? 'model' : 'document';
  if (await isArrayFile(source)) return 'arrays';
  if (readerFor(source) || (isZip(bytes) && !isWorkbook(bytes))) return 'record';
  return (await declaresMatrices(source)) ? 'matrices' : null;
}
