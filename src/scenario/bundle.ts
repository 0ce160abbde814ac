// A whole study as bytes: the form of links, study files and browser storage.
// Version 1: a byte for the version, the unpacked length in four, then zlib of a line of JSON
// followed by the uploaded files end to end.
import { strFromU8, strToU8, zlibSync } from 'fflate';
import { z } from 'zod';
import { InputError, isInputError } from '../errors';
import { parseJson, validate } from '../formats/json';
import { inflate } from '../formats/matrices/unpack';
import { LIMITS } from '../limits';
import { sum } from '../linalg/vector';
import { requireBounded } from './bounded';
import { neededFiles, type StudyInput } from './files';
import { parseScenario } from './parse';
import { type View, viewSchema } from './view';

export interface Bundle extends StudyInput {
  view: View;
  /** A lecturer's lesson, as it was written. */
  lesson?: unknown;
}

const VERSION = 1;
const PREFIX_BYTES = 5;
const NEWLINE = 10;
/** Deflate cannot expand by more than this. */
const GREATEST_EXPANSION = 1040;
const STUDY_FILE_SIGNATURE = strToU8('Hindsight study\n');

const headerSchema = z.object({
  scenario: z.unknown(),
  view: viewSchema.catch({}),
  lesson: z.unknown().optional(),
  files: z.array(z.tuple([z.string(), z.int().min(0)])),
});

function joined(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const whole = new Uint8Array(sum(parts.map(({ length }) => length)));
  parts.reduce((offset, part) => (whole.set(part, offset), offset + part.length), 0);
  return whole;
}

export function pack(bundle: Bundle): Uint8Array {
  const { scenario, view, lesson } = bundle;
  const files = Object.entries(neededFiles(bundle));
  const header = JSON.stringify({
    scenario,
    view,
    lesson,
    files: files.map(([name, bytes]) => [name, bytes.length]),
  });
  const plain = joined([strToU8(`${header}\n`), ...files.map(([, bytes]) => bytes)]);
  if (plain.length > LIMITS.unpackedBytes) {
    throw new InputError(
      `The study's files come to more than ${LIMITS.unpackedBytes / 2 ** 20} MB. Export the scenario, and keep them beside it.`,
    );
  }
  const prefix = new DataView(new ArrayBuffer(PREFIX_BYTES));
  prefix.setUint8(0, VERSION);
  prefix.setUint32(1, plain.length);
  return joined([new Uint8Array(prefix.buffer), zlibSync(plain)]);
}

/** `subject` names what the bytes came from, such as "link". */
export function unpack(bytes: Uint8Array, subject: string): Bundle {
  const damaged = new InputError(`The ${subject} is cut off or altered. Ask for a new copy of it.`);
  if (bytes.length <= PREFIX_BYTES + 6) throw damaged;
  const length = new DataView(bytes.buffer, bytes.byteOffset).getUint32(1);
  if (bytes[0] > VERSION) {
    throw new InputError(
      `The ${subject} is from a newer Hindsight, or is altered. Update to open it.`,
    );
  }
  if (bytes[0] < VERSION || length > GREATEST_EXPANSION * bytes.length) throw damaged;
  if (length > LIMITS.unpackedBytes) {
    throw new InputError(
      `The ${subject} unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MB. Ask for its scenario and files instead.`,
    );
  }

  let plain: Uint8Array;
  try {
    plain = inflate(bytes.subarray(PREFIX_BYTES), length);
  } catch (error) {
    throw isInputError(error) ? damaged : error;
  }
  let offset = plain.indexOf(NEWLINE) + 1;
  if (offset === 0) throw damaged;
  if (offset > LIMITS.documentBytes) {
    throw new InputError(
      `The ${subject} holds a study of more than ${LIMITS.documentBytes / 2 ** 20} MB, apart from its files. Ask for a smaller one.`,
    );
  }
  const document = parseJson(strFromU8(plain.subarray(0, offset)));
  requireBounded(document, `The ${subject}`);
  const header = validate(headerSchema, document, `The ${subject}`);
  if (offset + sum(header.files.map(([, size]) => size)) !== length) throw damaged;
  const files = Object.fromEntries(
    header.files.map(([name, size]) => [name, plain.slice(offset, (offset += size))]),
  );
  return {
    scenario: parseScenario(header.scenario, files),
    files,
    view: header.view,
    lesson: header.lesson,
  };
}

export function toStudyFile(bundle: Bundle): Uint8Array<ArrayBuffer> {
  return joined([STUDY_FILE_SIGNATURE, pack(bundle)]);
}

export function isStudyFile(bytes: Uint8Array): boolean {
  return STUDY_FILE_SIGNATURE.every((byte, i) => bytes[i] === byte);
}

export function fromStudyFile(bytes: Uint8Array): Bundle {
  return unpack(bytes.subarray(STUDY_FILE_SIGNATURE.length), 'study file');
}
