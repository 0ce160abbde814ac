// Several files, or a zip archive of them, as one set of channels.
import { InputError, isInputError } from '../errors';
import { LIMITS } from '../limits';
import { namedInSet } from './channel-names';
import { identifyFile } from './identify';
import { isArrayFile } from './matrices';
import type { Channel, RecordFile, TableLayout } from './record';
import { readRecord } from './records';
import { sourceOf } from './source';
import { isWorkbook } from './table/xlsx';
import { mergedNotes, type Remark, remarksOnFile } from './text/notes';
import { refuseUnsupported } from './unsupported';
import { checkUnpackedSize, contentOf, filesIn, isZip, type Member, totalSize } from './zip';

export interface NamedRecord {
  file: string;
  /** In an archive: the file's name as earlier releases decoded it. */
  formerFile?: string;
  record: RecordFile;
}

/** What an archive, with those inside it, has used of the limits. */
interface Budget {
  bytes: number;
  files: number;
}

/** Data centres pack a zip for each station into one for the order. */
const DEEPEST_ARCHIVE = 3;

/** In one message about an archive. */
const MOST_CAUSES = 10;

/** The histories in a file, or in all the files of a zip archive. */
export async function readRecording(bytes: Uint8Array, layout?: TableLayout): Promise<RecordFile> {
  if (!(await isArchive(bytes))) return readRecord(bytes, layout);
  const faults: Remark[] = [];
  const reading = { layout, faults, budget: { bytes: 0, files: 0 } };
  const records = await recordsIn(bytes, { name: '', formerName: '' }, reading, 1);
  if (records.length === 0) {
    const causes = mergedNotes(faults);
    const more = causes.length > MOST_CAUSES ? ' So were the other files.' : '';
    const cause = causes.slice(0, MOST_CAUSES).join(' ') + more || 'It is empty.';
    throw new InputError(`The zip archive holds no record that can be read. ${cause}`);
  }
  const { format, channels, notes } = combineRecords(records);
  return {
    format: `Zip archive of ${format}`,
    channels,
    notes: [...mergedNotes(faults), ...notes],
  };
}

/** A workbook and an npz file are zip archives too, but formats of their own. */
async function isArchive(bytes: Uint8Array): Promise<boolean> {
  if (!isZip(bytes)) return false;
  const source = sourceOf(bytes);
  refuseUnsupported(source);
  return !isWorkbook(bytes) && !(await isArrayFile(source));
}

async function recordsIn(
  archive: Uint8Array,
  folder: Pick<Member, 'name' | 'formerName'>,
  reading: { layout?: TableLayout; faults: Remark[]; budget: Budget },
  depth: number,
): Promise<NamedRecord[]> {
  const { layout, faults, budget } = reading;
  const members = filesIn(archive);
  checkFileCount((budget.files += members.length));
  checkUnpackedSize((budget.bytes += totalSize(members)));
  const records: NamedRecord[] = [];
  for (const member of members.toSorted(inNaturalOrder)) {
    const file = folder.name + member.name;
    const formerFile = folder.formerName + member.formerName;
    const bytes = contentOf(member);
    let isNested = false;
    try {
      isNested = depth < DEEPEST_ARCHIVE && (await isArchive(bytes));
      if (!isNested) {
        if ((await identifyFile(bytes)) !== 'record') throw new InputError('It is not a record.');
        records.push({ file, formerFile, record: await readRecord(bytes, layout) });
      }
    } catch (error) {
      if (!isInputError(error)) throw error;
      // An archive may hold a report, a licence or spectra beside its records.
      faults.push({
        subject: file,
        words: ` was left out. ${error.message}`,
        plural: ` were left out, each for the same reason. ${error.message}`,
      });
    }
    if (isNested) {
      const inner = { name: `${file}/`, formerName: `${formerFile}/` };
      records.push(...(await recordsIn(bytes, inner, reading, depth + 1)));
    }
    checkTotalSize(records);
  }
  return records;
}

/** So that chan2 comes before chan10, and a channel has one number on every machine and in every release. */
function inNaturalOrder(a: Member, b: Member): number {
  const [x, y] = [a, b].map(({ formerName }) =>
    formerName.toLowerCase().replace(/\d+/g, (digits) => digits.padStart(20, '0')),
  );
  return Number(x > y) - Number(x < y);
}

export function checkFileCount(count: number): void {
  if (count <= LIMITS.files) return;
  throw new InputError(
    `There are more than the limit of ${LIMITS.files} files. Use fewer of them.`,
  );
}

function checkTotalSize(records: NamedRecord[]): void {
  const channels = records.flatMap(({ record }) => record.channels);
  if (channels.reduce((sum, { values }) => sum + values.length, 0) <= LIMITS.arrayEntries) return;
  throw new InputError(
    `The files hold more than the limit of ${LIMITS.arrayEntries} numbers in all. Use fewer of them.`,
  );
}

function channelsIn({ file, formerFile = file, record }: NamedRecord): Channel[] {
  if (formerFile === file) return record.channels;
  return record.channels.map((channel) => ({
    ...channel,
    formerly: { name: channel.formerly?.name ?? channel.name, file: formerFile },
  }));
}

/** The channels in the order of their files. Each keeps its clock, by which a run aligns them. */
export function combineRecords(records: NamedRecord[]): RecordFile {
  checkTotalSize(records);
  return {
    format: [...new Set(records.map(({ record }) => record.format))].join(' and '),
    channels: namedInSet(records.map((one) => ({ file: one.file, channels: channelsIn(one) }))),
    notes: mergedNotes(records.flatMap(({ file, record }) => remarksOnFile(file, record.notes))),
  };
}
