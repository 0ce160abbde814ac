// fflate unpacks a zip archive without looking at its checksums, so a changed digit would pass.
import { strFromU8, type Unzipped } from 'fflate';

const SIGNATURE = { entry: 0x02014b50, end: 0x06054b50, end64: 0x06064b50 };
const END_BYTES = 22;
const ENTRY_BYTES = 46;
const UTF8_FLAG = 0x800;

const CRC_TABLE = Int32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  return crc;
});

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (let i = 0; i < bytes.length; i++) crc = CRC_TABLE[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Each member's CRC-32, from the directory at the archive's end. */
function statedChecksums(archive: Uint8Array): Map<string, number> {
  const view = new DataView(archive.buffer, archive.byteOffset, archive.length);
  const word = (at: number): number =>
    at >= 0 && at + 4 <= archive.length ? view.getUint32(at, true) : NaN;
  const half = (at: number): number => word(at) & 0xffff;

  let end = archive.length - END_BYTES;
  while (end > 0 && word(end) !== SIGNATURE.end) end--;
  // Zip64 has a second end record, which the 20 bytes before the first one point to.
  const end64 = word(end - 12);
  let at = word(end64) === SIGNATURE.end64 ? word(end64 + 48) : word(end + 16);

  const checksums = new Map<string, number>();
  while (word(at) === SIGNATURE.entry) {
    const nameEnd = at + ENTRY_BYTES + half(at + 28);
    const isLatin1 = !(half(at + 8) & UTF8_FLAG);
    checksums.set(strFromU8(archive.subarray(at + ENTRY_BYTES, nameEnd), isLatin1), word(at + 16));
    at = nameEnd + half(at + 30) + half(at + 32);
  }
  return checksums;
}

/** Whether what was unpacked from `archive` is what was packed. */
export function meetsChecksums(archive: Uint8Array, members: Unzipped): boolean {
  const stated = statedChecksums(archive);
  return Object.entries(members).every(([name, bytes]) => crc32(bytes) === stated.get(name));
}
