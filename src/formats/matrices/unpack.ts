import { Unzlib } from 'fflate';
import { damaged } from '../damaged';
import { PIECE_BYTES } from '../zip';
import { readNumbers } from './binary';

/** The first `length` bytes of a zlib stream, or as many as it has. The rest is not unpacked. */
export function inflateStart(stream: Uint8Array, length: number): Uint8Array {
  const result = new Uint8Array(length);
  let filled = 0;
  const inflater = new Unzlib((piece) => {
    const wanted = piece.subarray(0, length - filled);
    result.set(wanted, filled);
    filled += wanted.length;
  });
  try {
    for (let at = 0; at < stream.length && filled < length; at += PIECE_BYTES) {
      inflater.push(stream.subarray(at, at + PIECE_BYTES), at + PIECE_BYTES >= stream.length);
    }
  } catch {
    throw damaged('its compressed data cannot be unpacked');
  }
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
