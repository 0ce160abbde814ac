import { Unzlib, unzipSync } from 'fflate';
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { meetsChecksums } from '../zip-checksums';
import { readNumbers } from './binary';
import { damaged } from './entries';

/** Deflate expands at most about 1000 times, so one such piece cannot overshoot a bound by much. */
const PIECE_BYTES = 2 ** 14;

export function checkUnpackedSize(bytes: number): void {
  if (bytes <= LIMITS.unpackedBytes) return;
  throw new InputError(
    `The file unpacks to more than the limit of ${LIMITS.unpackedBytes / 2 ** 20} MB. ` +
      'Save only the matrices that are needed, as sparse ones.',
  );
}

/** The first `length` bytes of a zlib stream, or as many as it has. The rest is not unpacked. */
export function inflateStart(stream: Uint8Array, length: number): Uint8Array {
  const result = new Uint8Array(length);
  let filled = 0;
  const inflater = new Unzlib((piece) => {
    const wanted = piece.subarray(0, length - filled);
    result.set(wanted, filled);
    filled += wanted.length;
  });
  unpacking(() => {
    for (let at = 0; at < stream.length && filled < length; at += PIECE_BYTES) {
      inflater.push(stream.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= stream.length);
    }
  });
  return result.subarray(0, filled);
}

/** A zlib stream of known length, held to the Adler-32 checksum that ends it. */
export function inflate(stream: Uint8Array, length: number): Uint8Array {
  const bytes = inflateStart(stream, length);
  let [low, high] = [1, 0];
  for (let i = 0; i < bytes.length; i++) {
    low = (low + bytes[i]) % 65521;
    high = (high + low) % 65521;
  }
  if (high * 2 ** 16 + low !== readNumbers(stream.subarray(-4), 'u4', false)[0]) {
    throw damaged('its compressed data fail their checksum');
  }
  return bytes;
}

/** The members of a zip archive, each with the size that the archive claims for it. */
export function listArchive(archive: Uint8Array): { name: string; size: number }[] {
  const members: { name: string; size: number }[] = [];
  unpacking(() =>
    unzipSync(archive, {
      filter: ({ name, size, originalSize }) => {
        members.push({ name, size: Math.max(size, originalSize) });
        return false;
      },
    }),
  );
  return members;
}

export function unzip(archive: Uint8Array): Record<string, Uint8Array> {
  checkUnpackedSize(listArchive(archive).reduce((total, { size }) => total + size, 0));
  const members = unpacking(() => unzipSync(archive));
  if (!meetsChecksums(archive, members)) throw damaged('its data fail their checksum');
  return members;
}

function unpacking<T>(work: () => T): T {
  try {
    return work();
  } catch {
    throw damaged('its compressed data cannot be unpacked');
  }
}
