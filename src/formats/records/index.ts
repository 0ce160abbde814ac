import { InputError } from '../../errors';
import { isArrayFile, readMatrices } from '../matrices';
import { adviceOnUnsupported } from '../matrices/unsupported';
import type { Channel, RecordFile } from '../record';
import { plainCharacters, splitLines } from '../table/cells';
import { parseDelimited } from '../table/delimited';
import { isWorkbook, readWorkbook } from '../table/workbook';
import { decodeText } from '../text/decode';
import { readArrays } from './arrays';
import { readColumns } from './columns/read';
import { csmip } from './csmip';
import { cwb } from './cwb';
import { esm } from './esm';
import { knet } from './knet';
import { peer } from './peer';
import type { Reading, RecordReader } from './reader';
import { smc } from './smc';
import { uff } from './uff';

/** The formats with a layout of their own. The first that recognises a file reads it. */
const RECORD_READERS: readonly RecordReader[] = [uff, smc, csmip, knet, esm, cwb, peer];

const PLAIN_COLUMNS = 'Plain columns';
const WORKBOOK = 'Excel workbook';

/** Characters enough for the longest header. */
const HEAD_LENGTH = 8192;

/** The histories in a file, whose format is told by its content. */
export async function readRecord(bytes: Uint8Array): Promise<RecordFile> {
  const binary = { bytes, text: '' };
  if (adviceOnUnsupported(binary) || (await isArrayFile(binary))) {
    const file = await readMatrices(bytes);
    return finish(file.format, readArrays(file));
  }
  if (isWorkbook(bytes)) return finish(WORKBOOK, readColumns(await readWorkbook(bytes)));
  const text = plainCharacters(decodeText(bytes));
  const head = text.slice(0, HEAD_LENGTH);
  if (/^\s*<(?:\?xml|!doctype|html|svg)\b/i.test(head)) {
    throw new InputError(
      'This is a web page or XML, not a record. If it was downloaded, fetch the data file itself.',
    );
  }
  const reader = RECORD_READERS.find(({ recognises }) => recognises(head));
  if (reader) return finish(reader.name, reader.read(splitLines(text)));
  return finish(PLAIN_COLUMNS, readColumns(parseDelimited(text)));
}

function finish(format: string, { channels, notes }: Reading): RecordFile {
  if (channels.length === 0) {
    throw new InputError('The file holds no samples, or only their times. Check that it is whole.');
  }
  return { format, channels: withDistinctNames(channels), notes: [...new Set(notes)] };
}

/** A channel is chosen by its name. */
function withDistinctNames(channels: Channel[]): Channel[] {
  const taken = new Set<string>();
  return channels.map((channel, i) => {
    let { name } = channel;
    while (taken.has(name)) name = `${name} #${i + 1}`;
    taken.add(name);
    return { ...channel, name };
  });
}
