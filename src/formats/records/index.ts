import { InputError } from '../../errors';
import { withDistinctNames } from '../channel-names';
import { readColumns } from '../guess/columns';
import { isArrayFile, readMatrices } from '../matrices';
import type { RecordFile, TableLayout } from '../record';
import { type Source, sourceOf } from '../source';
import { type Grid, plainCharacters, splitLines } from '../table/cells';
import { parseDelimited } from '../table/delimited';
import { fromGrid } from '../table/grid';
import { isWorkbook, readWorkbook } from '../table/xlsx';
import { withoutCutLine } from '../text/cut-line';
import { decodeText } from '../text/decode';
import { refuseUnsupported } from '../unsupported';
import { readArrays } from './arrays';
import { cosmos } from './cosmos';
import { csmip } from './csmip';
import { cwb } from './cwb';
import { esm } from './esm';
import { knet } from './knet';
import { lvm } from './lvm';
import { peer } from './peer';
import type { MixedReader, Reading, RecordReader } from './reader';
import { slist } from './slist';
import { smc } from './smc';
import { uff } from './uff';

/** The formats with a signature. The first that recognises a file reads it. */
const RECORD_READERS = [uff, lvm, smc, cosmos, csmip, knet, esm, cwb, slist, peer];

export const readerFor = ({ head }: Source): RecordReader | MixedReader | undefined =>
  RECORD_READERS.find(({ recognises }) => recognises(head));

/** The histories in one file, whose format is told by its content. Only a plain table has a layout. */
export async function readRecord(bytes: Uint8Array, layout: TableLayout = {}): Promise<RecordFile> {
  const source = sourceOf(bytes);
  refuseUnsupported(source);
  if (await isArrayFile(source)) {
    const file = await readMatrices(bytes);
    return finish(file.format, readArrays(file));
  }
  const asTable = (format: string, grid: Grid): RecordFile =>
    fromGrid(grid, () => finish(format, readColumns(grid, layout)));
  if (isWorkbook(bytes)) return asTable('Excel workbook', readWorkbook(bytes, layout));
  const reader = readerFor(source);
  // Decoding a binary file again gives its refusal.
  const text = (): string => source.text || decodeText(bytes);
  const notes: string[] = [];
  if (!reader) {
    return asTable('Plain columns', { ...parseDelimited(withoutCutLine(text(), notes)), notes });
  }
  const channels =
    'readBytes' in reader
      ? reader.readBytes(bytes, notes)
      : reader.read(splitLines(plainCharacters(text())), notes);
  return finish(reader.name, { channels, notes });
}

function finish(format: string, { channels, notes, ...rest }: Reading): RecordFile {
  if (channels.length === 0) {
    throw new InputError('The file holds no samples, or only their times. Check that it is whole.');
  }
  return { format, channels: withDistinctNames(channels), notes: [...new Set(notes)], ...rest };
}
