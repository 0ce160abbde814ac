import { InputError } from '../../errors';
import { damaged } from '../damaged';
import type { Source } from '../source';
import { bytesAt, hasSignature, isNumberType, readNumbers, sizeOf } from './binary';
import { checkSize, fitsAsRecord, fromFull } from './entries';
import type { MatrixContents, MatrixFormat, Times } from './types';

export interface NumpyArray {
  shape: number[];
  order: 'rows' | 'columns';
  /** Without its byte order: f8, i4, U3. Empty for records. */
  type: string;
  little: boolean;
  data: Uint8Array;
}

const MAGIC = '\x93NUMPY';
const SECONDS_IN: Partial<Record<string, number>> = {
  D: 86_400,
  h: 3600,
  m: 60,
  s: 1,
  ms: 1e-3,
  us: 1e-6,
  ns: 1e-9,
};
/** Not a time: the least 64-bit integer. */
const NAT = -(2 ** 63);

export const npy: MatrixFormat = {
  name: 'NumPy .npy',
  matches: ({ bytes }) => hasSignature(bytes, MAGIC),
  read,
};

function read({ bytes }: Source): MatrixContents {
  const array = parseArray(bytes);
  const { shape, order } = array;
  const [rows = 1, cols = 1] = shape;
  const fault = shape.length > 2 ? `has ${shape.length} dimensions` : typeFault(array);
  if (fault) {
    throw new InputError(
      `The array ${fault}. Save one real matrix, with numpy.save or scipy.sparse.save_npz.`,
    );
  }
  if (!fitsAsRecord(rows, cols)) checkSize(rows, cols);
  const matrix = fromFull(rows, cols, valuesOf(array), order);
  return { matrices: [{ name: null, matrix }], notes: [] };
}

/** The magic string, a version, the header's length, a Python dictionary, and then the data. */
export function parseArray(bytes: Uint8Array): NumpyArray {
  const [version] = bytesAt(bytes, MAGIC.length, 2);
  if (!hasSignature(bytes, MAGIC) || version < 1 || version > 3) {
    throw damaged('an array is not in .npy version 1, 2 or 3');
  }
  const lengthType = version === 1 ? 'u2' : 'u4';
  const [length] = readNumbers(bytesAt(bytes, 8, sizeOf(lengthType)), lengthType, true);
  const start = 8 + sizeOf(lengthType);
  const header = new TextDecoder().decode(bytesAt(bytes, start, length)).replaceAll('"', "'");
  const descr = /'descr': *(?:'([<>|=]?)([^']{1,20})'|\[)/.exec(header);
  const fortran = /'fortran_order': *(True|False)/.exec(header);
  const shape = /'shape': *\(([\dL, ]{0,400})\)/.exec(header);
  if (!descr || !fortran || !shape) throw damaged("an array's header cannot be read");
  return {
    shape: (shape[1].match(/\d+/g) ?? []).map(Number),
    order: fortran[1] === 'True' ? 'columns' : 'rows',
    type: descr[2] === 'b1' ? 'u1' : (descr[2] ?? ''),
    little: descr[1] !== '>',
    data: bytes.subarray(start + length),
  };
}

/** Why the array's values are not read, to follow its name; null if they are. */
export function typeFault({ type }: NumpyArray): string | null {
  if (isNumberType(type)) return null;
  if (type.startsWith('c')) return 'is complex';
  if (/^[Mm]8/.test(type)) return 'holds dates or durations';
  if (type.startsWith('O')) return 'holds pickled Python objects';
  return type.startsWith('f') ? 'is neither float32 nor float64' : 'is not numeric';
}

export function valuesOf({ shape, type, little, data }: NumpyArray): Float64Array {
  if (!isNumberType(type)) throw damaged('something else stands where numbers belong');
  const length = shape.reduce((product, extent) => product * extent, sizeOf(type));
  if (data.length > length) {
    throw new InputError(
      'More data follow the array than its header states. Save one array a file, or use numpy.savez.',
    );
  }
  return readNumbers(bytesAt(data, 0, length), type, little);
}

/** A vector of datetime64 or timedelta64. Null for any other array. */
export function timesOf(array: NumpyArray): Times | null {
  const [, kind, unit = ''] = /^([Mm])8\[(\w+)\]$/.exec(array.type) ?? [];
  const scale = Object.hasOwn(SECONDS_IN, unit) ? SECONDS_IN[unit] : undefined;
  if (!scale || array.shape.length !== 1 || array.shape[0] < 2) return null;
  const ticks = valuesOf({ ...array, type: 'i8' }).map((tick) => (tick === NAT ? NaN : tick));
  const origin = kind === 'M' ? (ticks.find(Number.isFinite) ?? 0) : 0;
  const seconds = ticks.map((tick) => (tick - origin) * scale);
  return kind === 'M' ? { seconds, epoch: origin * scale } : { seconds };
}
