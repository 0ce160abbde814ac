import { damaged } from '../damaged';
import type { Source } from '../source';
import { bytesAt, type NumberType, readName, readNumbers, sizeOf } from './binary';
import { fromCoordinates, fromFull } from './entries';
import type { MatrixContents, MatrixFormat } from './types';
import { Variables } from './variables';

const HEADER_BYTES = 20;
const TYPES: NumberType[] = ['f8', 'f4', 'i4', 'i2', 'u2', 'u1'];
const KINDS = ['full', 'text', 'sparse'] as const;

interface Header {
  little: boolean;
  type: NumberType;
  kind: (typeof KINDS)[number];
  rows: number;
  cols: number;
  complex: boolean;
  nameBytes: number;
}

export const matlab4: MatrixFormat = {
  name: 'MATLAB version 4',
  matches: ({ bytes }) => headerAt(bytes, 0) !== null,
  read,
};

/** Five integers. The digits of the first give the byte order, a zero, the type and the kind. */
function headerAt(bytes: Uint8Array, offset: number): Header | null {
  const start = offset + HEADER_BYTES;
  for (const little of [true, false]) {
    const words = readNumbers(bytes.subarray(offset, start), 'u4', little);
    const [code, rows, cols, complex, nameBytes] = words;
    const digits = code - (little ? 0 : 1000);
    const [type, kind] = [TYPES[Math.floor(digits / 10)], KINDS[digits % 10]];
    if (type && kind && complex <= 1 && nameBytes > 1 && bytes[start + nameBytes - 1] === 0) {
      return { little, type, kind, rows, cols, complex: complex === 1, nameBytes };
    }
  }
  return null;
}

function read({ bytes }: Source): MatrixContents {
  const variables = new Variables();
  for (let offset = 0; offset < bytes.length;) {
    const header = headerAt(bytes, offset);
    if (!header) throw damaged(`no variable starts at byte ${offset}`);
    const { rows, cols, type, complex, nameBytes } = header;
    const name = readName(bytesAt(bytes, offset + HEADER_BYTES, nameBytes));
    offset += HEADER_BYTES + nameBytes;
    const data = bytesAt(bytes, offset, rows * cols * sizeOf(type) * (complex ? 2 : 1));
    offset += data.length;
    addVariable(variables, name, header, data);
  }
  return variables.contents();
}

function addVariable(variables: Variables, name: string, header: Header, data: Uint8Array): void {
  const { rows, cols, kind } = header;
  const numbers = (): Float64Array => readNumbers(data, header.type, header.little);
  if (kind === 'text') return variables.skip(name, 'is not numeric');
  if (header.complex || (kind === 'sparse' && cols === 4))
    return variables.skip(name, 'is complex');
  if (kind === 'full') {
    return variables.add(name, [rows, cols], () => fromFull(rows, cols, numbers(), 'columns'));
  }

  // A sparse matrix is a table of row, column and value, whose last line holds the size.
  if (cols !== 3 || rows === 0) throw damaged(`${name} is not a valid sparse matrix`);
  const table = numbers();
  const triplets = [0, 1, 2].map((j) => table.subarray(j * rows, (j + 1) * rows - 1));
  const shape = [table[rows - 1], table[2 * rows - 1]];
  variables.add(name, shape, (height, width) => fromCoordinates(height, width, triplets, 1));
}
