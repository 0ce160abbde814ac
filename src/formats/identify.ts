import { guessKind } from './guess/kind';
import { declaresMatrices, isArrayFile, readMatrices } from './matrices';
import { isJson, isJsonModel } from './models/json';
import { readerFor } from './records';
import { holdsOnlyHistories } from './records/arrays';
import { sourceOf } from './source';
import { isWorkbook } from './table/xlsx';
import { refuseUnsupported } from './unsupported';
import { isZip } from './zip';

/** What a user may say that a file is: for `readRecording`, `readMatrices` or `readModel`. */
export const FILE_KINDS = ['record', 'matrices', 'model'] as const;

export type FileKind = (typeof FILE_KINDS)[number];

/**
 * Which reader a file is for; a `document` is JSON that is no model. A format that names itself is
 * recognised before any guess. A fault may show now or later.
 */
export async function identifyFile(bytes: Uint8Array): Promise<FileKind | 'document'> {
  const source = sourceOf(bytes);
  refuseUnsupported(source);
  if (isJson(source.text)) return isJsonModel(source.text) ? 'model' : 'document';
  if (await isArrayFile(source)) {
    return holdsOnlyHistories(await readMatrices(bytes)) ? 'record' : 'matrices';
  }
  if (readerFor(source) || (isZip(bytes) && !isWorkbook(bytes))) return 'record';
  return (await declaresMatrices(source)) ? 'matrices' : guessKind(source);
}
