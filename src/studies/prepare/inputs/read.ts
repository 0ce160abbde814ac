import { InputError, naming } from '../../../errors';
import { readMatrices } from '../../../formats/matrices';
import { readModel } from '../../../formats/models';
import { joinedTables, type Tables } from '../../../formats/models/tables/find';
import { readTables } from '../../../formats/models/tables/read';
import type { RecordFile, TableLayout } from '../../../formats/record';
import {
  checkFileCount,
  combineRecords,
  type NamedRecord,
  readRecording,
} from '../../../formats/recording';
import type { Path } from '../../../messages';
import type { Files } from '../../../scenario/files';
import { caches } from '../../execution/cache';

/** A file is parsed once, however many edits follow. */
export const matricesIn = caches.stageOf(1, (bytes: Uint8Array) => readMatrices(bytes));
export const modelIn = caches.stageOf(1, (bytes: Uint8Array) => readModel(bytes));
export const recordIn = caches.stageOf(2, (bytes: Uint8Array, table: TableLayout | undefined) =>
  readRecording(bytes, table ?? {}),
);

/** Works on the file that the scenario's `field` names, if one does. */
export function fromFile<T>(
  files: Files,
  field: Path,
  name: string,
  work: (bytes: Uint8Array) => Promise<T>,
): Promise<T> {
  return naming({ path: field, file: name }, () => {
    if (!Object.hasOwn(files, name))
      throw new InputError('The file is not here. Add it to the study.');
    return work(files[name]);
  });
}

/** The tables of nodes, members and sections in the files. Where there are several, each row knows its file. */
export async function tablesIn(files: Files, field: Path, given: string[]): Promise<Tables> {
  const names = [...new Set(given)];
  checkFileCount(names.length);
  const found: Tables[] = [];
  for (const name of names) {
    const source = names.length > 1 ? name : '';
    found.push(await fromFile(files, field, name, (bytes) => readTables(bytes, source)));
  }
  return joinedTables(found);
}

/** One file, or several as one set of channels. Each note and message names its file. */
export async function recordingIn(
  files: Files,
  field: Path,
  { file, table }: { file: string | string[]; table?: TableLayout },
): Promise<RecordFile> {
  const names = [...new Set([file].flat())];
  checkFileCount(names.length);
  const records: NamedRecord[] = [];
  for (const name of names) {
    records.push({
      file: name,
      record: await fromFile(files, field, name, (bytes) => recordIn(bytes, table)),
    });
  }
  if (records.length > 1) return combineRecords(records);
  const [{ record }] = records;
  return { ...record, notes: record.notes.map((note) => `${names[0]}: ${note}`) };
}
