import { LIMITS } from '../../limits';
import type { SparseMatrix } from '../../linalg/sparse';
import { damaged } from '../damaged';
import type { Source } from '../source';
import { checkUnpackedSize } from '../zip';
import { bytesAt, hasSignature, type NumberType, readName, readNumbers } from './binary';
import { expandColumns, fromFull } from './entries';
import type { MatrixContents, MatrixFormat } from './types';
import { inflate, inflateStart } from './unpack';
import { Variables } from './variables';

const HEADER_BYTES = 128;
const TAG_BYTES = 8;
const ELEMENT = { array: 14, compressed: 15 };
const CLASS = { cell: 1, struct: 2, sparse: 5, lastNumeric: 15, opaque: 17 };
const FLAG = { logical: 0x200, complex: 0x800 };
const IS_OBJECT = 'is a MATLAB object, such as a table or a datetime';
/** Whatever an array's class, MATLAB stores its values in the smallest type that holds them. */
const STORAGE: Record<number, NumberType | undefined> = {
  1: 'i1',
  2: 'u1',
  3: 'i2',
  4: 'u2',
  5: 'i4',
  6: 'u4',
  7: 'f4',
  9: 'f8',
  12: 'i8',
  13: 'u8',
};

export const matlab5: MatrixFormat = {
  name: 'MATLAB version 5 to 7',
  matches: ({ bytes }) => isLittleEndian(bytes) || hasSignature(bytes, '\x01\0MI', 124),
  read,
};

const isLittleEndian = (bytes: Uint8Array): boolean => hasSignature(bytes, '\0\x01IM', 124);

/** Walks a run of elements, each a tag (type and length) and then data. */
class Elements {
  private offset = 0;

  constructor(
    private readonly bytes: Uint8Array,
    readonly little: boolean,
  ) {}

  get done(): boolean {
    return this.offset >= this.bytes.length;
  }

  next(): { type: number; data: Uint8Array } {
    const start = this.offset;
    const [type, length] = readNumbers(bytesAt(this.bytes, start, TAG_BYTES), 'u4', this.little);
    this.offset += TAG_BYTES;
    // Up to four bytes of data may sit inside the tag, with their length in the type's upper half.
    if (type >>> 16 !== 0) {
      const data = bytesAt(this.bytes.subarray(start, this.offset), 4, type >>> 16);
      return { type: type & 0xffff, data };
    }
    this.offset += type === ELEMENT.compressed ? length : Math.ceil(length / 8) * 8;
    return { type, data: bytesAt(this.bytes, start + TAG_BYTES, length) };
  }

  numbers(): Float64Array {
    const { type, data } = this.next();
    const storage = STORAGE[type];
    if (!storage) throw damaged('something else stands where numbers belong');
    return readNumbers(data, storage, this.little);
  }

  /** The parts of the array that comes next. */
  array(): Elements {
    const { type, data } = this.next();
    if (type !== ELEMENT.array) throw damaged('something else stands where a variable belongs');
    return new Elements(data, this.little);
  }
}

function read({ bytes }: Source): MatrixContents {
  const little = isLittleEndian(bytes);
  const variables = new Variables();
  const file = new Elements(bytes.subarray(HEADER_BYTES), little);
  let unpacked = 0;
  while (!file.done) {
    const { type, data } = file.next();
    if (type === ELEMENT.array) {
      addArray(variables, new Elements(data, little), []);
    } else if (type === ELEMENT.compressed) {
      const tag = bytesAt(inflateStart(data, TAG_BYTES), 0, TAG_BYTES);
      const length = TAG_BYTES + readNumbers(tag, 'u4', little)[1];
      checkUnpackedSize((unpacked += length));
      addArray(variables, new Elements(inflate(data, length), little).array(), []);
    } else {
      throw damaged('something else stands where a variable belongs');
    }
  }
  return variables.contents();
}

/** `path` is empty for a variable, and spells the way to a part of one: ['s', '.K']. */
function addArray(variables: Variables, parts: Elements, path: string[]): void {
  if (parts.done) return variables.skip(path.join(''), 'is empty');
  const [flags] = parts.numbers();
  const kind = flags & 0xff;
  const shape = kind === CLASS.opaque ? [] : Array.from(parts.numbers());
  const ownName = readName(parts.next().data);
  const fullPath = path.length > 0 ? path : [ownName];
  const name = fullPath.join('');
  // MATLAB keeps the innards of objects in a last variable that has no name.
  if (name === '') return;

  if (kind === CLASS.struct || kind === CLASS.cell) {
    if (fullPath.length > LIMITS.nesting) {
      return variables.skip(name, `is nested deeper than the limit of ${LIMITS.nesting} levels`);
    }
    const count = shape.reduce((product, extent) => product * extent, 1);
    const steps = kind === CLASS.cell ? cellSteps(count) : fieldSteps(parts, count);
    for (const step of steps) addArray(variables, parts.array(), [...fullPath, step]);
  } else if (kind < CLASS.sparse || kind > CLASS.lastNumeric) {
    variables.skip(name, kind === CLASS.opaque ? IS_OBJECT : 'is not numeric');
  } else if (flags & FLAG.complex) {
    variables.skip(name, 'is complex');
  } else {
    variables.add(name, shape, (rows, cols) =>
      kind === CLASS.sparse
        ? readSparse(parts, rows, cols, (flags & FLAG.logical) !== 0)
        : fromFull(rows, cols, parts.numbers(), 'columns'),
    );
  }
}

function* cellSteps(count: number): Generator<string> {
  for (let i = 1; i <= count; i++) yield `{${i}}`;
}

function* fieldSteps(parts: Elements, count: number): Generator<string> {
  const [width] = parts.numbers();
  const names = parts.next().data;
  if (names.length === 0) return;
  if (!Number.isInteger(width) || width < 1) throw damaged("a struct's fields have no names");
  for (let i = 1; i <= count; i++) {
    for (let at = 0; at < names.length; at += width) {
      yield `${count > 1 ? `(${i})` : ''}.${readName(names.subarray(at, at + width))}`;
    }
  }
}

function readSparse(
  parts: Elements,
  height: number,
  width: number,
  logical: boolean,
): SparseMatrix {
  const [rows, starts] = [parts.numbers(), parts.numbers()];
  // The values of a logical matrix are bytes under a tag that may say otherwise; all are true.
  const values = logical ? rows.map(() => 1) : parts.numbers();
  return expandColumns(height, width, { starts, rows, values }).assemble(height, width);
}
