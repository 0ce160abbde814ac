import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { damaged } from '../damaged';

type Getter = (view: DataView, offset: number, littleEndian: boolean) => number;

/** By numpy's codes: float, signed or unsigned, and then the size in bytes. */
const GETTERS = {
  f4: (view, at, little) => view.getFloat32(at, little),
  f8: (view, at, little) => view.getFloat64(at, little),
  i1: (view, at) => view.getInt8(at),
  i2: (view, at, little) => view.getInt16(at, little),
  i4: (view, at, little) => view.getInt32(at, little),
  i8: (view, at, little) => Number(view.getBigInt64(at, little)),
  u1: (view, at) => view.getUint8(at),
  u2: (view, at, little) => view.getUint16(at, little),
  u4: (view, at, little) => view.getUint32(at, little),
  u8: (view, at, little) => Number(view.getBigUint64(at, little)),
} satisfies Record<string, Getter>;

export type NumberType = keyof typeof GETTERS;

export const isNumberType = (code: string): code is NumberType => Object.hasOwn(GETTERS, code);

export const sizeOf = (type: NumberType): number => Number(type[1]);

export function readNumbers(bytes: Uint8Array, type: NumberType, little: boolean): Float64Array {
  const [get, size]: [Getter, number] = [GETTERS[type], sizeOf(type)];
  const count = Math.floor(bytes.length / size);
  if (count > LIMITS.arrayEntries) {
    throw new InputError(
      `An array has ${count} entries, and the limit is ${LIMITS.arrayEntries}. Save it as sparse.`,
    );
  }
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const values = new Float64Array(count);
  for (let i = 0; i < count; i++) values[i] = get(view, i * size, little);
  return values;
}

/** A view of `length` bytes, all of which must be there. */
export function bytesAt(bytes: Uint8Array, offset: number, length: number): Uint8Array {
  if (offset + length > bytes.length) throw damaged('it ends before the data that it announces');
  return bytes.subarray(offset, offset + length);
}

export function hasSignature(bytes: Uint8Array, signature: string, offset: number = 0): boolean {
  return [...signature].every((letter, i) => bytes[offset + i] === letter.charCodeAt(0));
}

/** The text up to the first zero byte. */
export function readName(bytes: Uint8Array): string {
  const end = bytes.indexOf(0);
  return new TextDecoder().decode(end < 0 ? bytes : bytes.subarray(0, end));
}
