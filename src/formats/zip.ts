// fflate's own unzip neither streams a member nor looks at its checksum, so a changed digit would pass.
import { Inflate, strFromU8 } from 'fflate';
import { InputError } from '../errors';
import { LIMITS } from '../limits';
import { damaged } from './damaged';
import { decodeName } from './zip-names';

export interface Member {
  /** Its path in the archive. */
  name: string;
  /** As earlier releases read it: in Latin-1, unless the archive says that it is in UTF-8. */
  formerName: string;
  /** Unpacked, as the archive claims. No more than this is ever unpacked. */
  size: number;
  checksum: number;
  method: number;
  isEncrypted: boolean;
  packed: Uint8Array;
}

const SIGNATURE = { member: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, end64: 0x06064b50 };
const BYTES = { member: 30, entry: 46, end: 22, comment: 0xffff };
const FLAG = { encrypted: 0x1, utf8: 0x800 };
const EXTRA_FIELD = { zip64: 0x0001, unicodePath: 0x7075 };
const METHOD = { stored: 0, deflated: 8 };
/** Stands for a size or an offset that is given in the Zip64 extra field. */
const IN_ZIP64 = 0xffffffff;
/** Deflate expands at most about 1000 times, so one such piece cannot overshoot a bound by much. */
export const PIECE_BYTES = 2 ** 14;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

export const isZip = (bytes: Uint8Array): boolean =>
  bytes[0] === 0x50 && bytes[1] === 0x4b && [0x0304, 0x0506].includes(256 * bytes[2] + bytes[3]);

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= LIMITS.unpackedBytes) return;
  throw new InputError(
    `The file unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MB. ` +
      'Save only the part that is needed.',
  );
}

export const totalSize = (members: Member[]): number =>
  members.reduce((total, { size, packed }) => total + Math.max(size, packed.length), 0);

/** From the directory at the archive's end. Nothing is unpacked. */
export function membersOf(archive: Uint8Array): Member[] {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const word = (at: number): number =>
    at >= 0 && at + 4 <= archive.length ? view.getUint32(at, true) : NaN;
  const half = (at: number): number => word(at) & 0xffff;

  let end = archive.length - BYTES.end;
  const earliest = Math.max(0, end - BYTES.comment);
  while (end > earliest && word(end) !== SIGNATURE.end) end--;
  if (word(end) !== SIGNATURE.end) throw damaged('its list of contents is missing');
  // Zip64 has a second end record, which the 20 bytes before the first one point to.
  const end64 = word(end - 12);
  const isZip64 = word(end64) === SIGNATURE.end64;
  const count = isZip64 ? word(end64 + 32) : half(end + 10);

  const members: Member[] = [];
  for (let at = word(isZip64 ? end64 + 48 : end + 16); members.length < count;) {
    if (word(at) !== SIGNATURE.entry) throw damaged('its list of contents cannot be read');
    const nameEnd = at + BYTES.entry + half(at + 28);
    const extraEnd = nameEnd + half(at + 30);
    const fieldAt = (id: number): number => {
      let field = nameEnd;
      while (field < extraEnd && half(field) !== id) field += 4 + half(field + 2);
      return field;
    };
    let extra = fieldAt(EXTRA_FIELD.zip64);
    const [size, packedSize, offset] = [24, 20, 42].map((field) => {
      if (word(at + field) !== IN_ZIP64 || extra >= extraEnd) return word(at + field);
      extra += 8;
      return word(extra - 4) + 2 ** 32 * word(extra);
    });
    if (word(offset) !== SIGNATURE.member) throw damaged('a part is not where it is listed');
    const start = offset + BYTES.member + half(offset + 26) + half(offset + 28);
    const name = archive.subarray(at + BYTES.entry, nameEnd);
    const isUtf8 = Boolean(half(at + 8) & FLAG.utf8);
    // A second name, in UTF-8, holds as long as the first has the checksum that it notes.
    const path = fieldAt(EXTRA_FIELD.unicodePath);
    const second =
      path < extraEnd && word(path + 5) === ~withBytes(-1, name) >>> 0
        ? archive.subarray(path + 9, path + 4 + half(path + 2))
        : undefined;
    members.push({
      name: second?.length ? decodeName(second, true) : decodeName(name, isUtf8),
      formerName: strFromU8(name, !isUtf8),
      size,
      checksum: word(at + 16),
      method: half(at + 10),
      isEncrypted: Boolean(half(at + 8) & FLAG.encrypted),
      packed: archive.subarray(start, start + packedSize),
    });
    at = extraEnd + half(at + 32);
  }
  return members;
}

/** Folders, and what file managers leave behind. */
const CLUTTER = /[/\\]$|(?:^|[/\\])(?:__MACOSX[/\\]|\.[^./\\]|Thumbs\.db$|desktop\.ini$)/;

export const filesIn = (archive: Uint8Array): Member[] =>
  membersOf(archive).filter(({ name }) => !CLUTTER.test(name));

/** A member's content, a piece at a time. Its checksum is tested after the last. */
export function* piecesOf(member: Member): Generator<Uint8Array, undefined> {
  let [crc, length] = [-1, 0];
  for (const piece of inflated(member)) {
    length += piece.length;
    if (length > member.size) throw damaged('a part is larger than it is listed');
    crc = withBytes(crc, piece);
    yield piece;
  }
  if (length !== member.size || ~crc >>> 0 !== member.checksum) {
    throw damaged('its data fail their checksum');
  }
}

function withBytes(crc: number, bytes: Uint8Array): number {
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return crc;
}

function* inflated({ packed, method, isEncrypted }: Member): Generator<Uint8Array, undefined> {
  if (isEncrypted || !Object.values(METHOD).includes(method)) {
    const cause = isEncrypted ? 'has a password' : 'is compressed by a rare method';
    throw new InputError(`The zip archive ${cause}. Unpack it, and use the files in it.`);
  }
  const pieces: Uint8Array[] = [];
  const inflater = new Inflate((piece) => pieces.push(piece));
  for (let at = 0; at < packed.length; at += PIECE_BYTES) {
    const piece = packed.subarray(at, at + PIECE_BYTES);
    try {
      if (method === METHOD.stored) pieces.push(piece);
      else inflater.push(piece, at + PIECE_BYTES >= packed.length);
    } catch {
      throw damaged('its compressed data cannot be unpacked');
    }
    yield* pieces.splice(0);
  }
}

export function contentOf(member: Member): Uint8Array {
  checkUnpackedSize(member.size);
  const content = new Uint8Array(member.size);
  let filled = 0;
  for (const piece of piecesOf(member)) {
    content.set(piece, filled);
    filled += piece.length;
  }
  return content;
}
