import { InputError } from '../../errors';
import { fromTriplets, type SparseMatrix } from '../../linalg/sparse';
import { damaged } from '../damaged';
import type { Source } from '../source';
import { checkUnpackedSize, contentOf, isZip, membersOf, totalSize } from '../zip';
import { checkSize, Entries, expandColumns, fromCoordinates, fromFull, isIndex } from './entries';
import { type NumpyArray, parseArray, timesOf, typeFault, valuesOf } from './npy';
import type { MatrixContents, MatrixFormat } from './types';
import { Variables } from './variables';

type Arrays = Map<string, NumpyArray>;
type SparseLayout = (arrays: Arrays, rows: number, cols: number) => SparseMatrix;

export const npz: MatrixFormat = {
  name: 'NumPy .npz',
  matches: ({ bytes }) => isZip(bytes) && membersOf(bytes).some(({ name }) => isArray(name)),
  read,
};

const isArray = (path: string): boolean => path.endsWith('.npy') && !path.startsWith('__MACOSX/');

/** The layouts that scipy.sparse.save_npz writes. */
const SPARSE_LAYOUTS = new Map<string, SparseLayout>([
  ['csr', fromBlockRows],
  ['bsr', fromBlockRows],
  ['csc', fromCompressedColumns],
  ['coo', fromCoordinateArrays],
  ['dia', fromDiagonals],
]);

function read({ bytes }: Source): MatrixContents {
  const members = membersOf(bytes).filter(({ name }) => isArray(name));
  checkUnpackedSize(totalSize(members));
  const arrays: Arrays = new Map(
    members.map((member) => [member.name.slice(0, -'.npy'.length), parseArray(contentOf(member))]),
  );
  if (['format', 'shape', 'data'].every((name) => arrays.has(name))) {
    return { matrices: [{ name: null, matrix: readSparse(arrays) }], notes: [] };
  }
  const variables = new Variables();
  for (const [name, array] of arrays) {
    const fault = typeFault(array);
    const times = timesOf(array);
    if (times) variables.addTimes(name, times);
    else if (fault) variables.skip(name, fault);
    else variables.add(name, array.shape, (m, n) => fromFull(m, n, valuesOf(array), array.order));
  }
  return variables.contents();
}

function readSparse(arrays: Arrays): SparseMatrix {
  const fault = typeFault(part(arrays, 'data'));
  if (fault) throw new InputError(`The sparse matrix ${fault}. Save it as float64.`);
  // The layout's name is in bytes or in UTF-32.
  const letters = part(arrays, 'format').data.filter((byte) => byte !== 0);
  const layout = SPARSE_LAYOUTS.get(new TextDecoder().decode(letters));
  const shape = numbers(arrays, 'shape');
  if (!layout || shape.length !== 2 || !shape.every((extent) => isIndex(extent + 1, Infinity))) {
    throw new InputError('The sparse layout is not known. Save a two-dimensional CSR matrix.');
  }
  checkSize(shape[0], shape[1]);
  return layout(arrays, shape[0], shape[1]);
}

function part(arrays: Arrays, name: string): NumpyArray {
  const array = arrays.get(name);
  if (!array) throw damaged(`the sparse matrix lacks its "${name}"`);
  return array;
}

/** An array's values, with the last index running fastest. */
function numbers(arrays: Arrays, name: string): Float64Array {
  const array = part(arrays, name);
  const values = valuesOf(array);
  if (array.order === 'rows') return values;
  return values.map((_, index) => {
    let [rest, position] = [index, 0];
    for (const extent of array.shape.toReversed()) {
      position = position * extent + (rest % extent);
      rest = Math.floor(rest / extent);
    }
    return values[position];
  });
}

function fromCompressedColumns(arrays: Arrays, height: number, width: number): SparseMatrix {
  const [starts, rows, values] = ['indptr', 'indices', 'data'].map((name) => numbers(arrays, name));
  return expandColumns(height, width, { starts, rows, values }).assemble(height, width);
}

/** Compressed rows of dense blocks. Plain compressed rows have blocks of 1 × 1. */
function fromBlockRows(arrays: Arrays, rows: number, cols: number): SparseMatrix {
  const [starts, indices, data] = ['indptr', 'indices', 'data'].map((key) => numbers(arrays, key));
  const [, height = 1, width = 1] = part(arrays, 'data').shape;
  if (
    rows % height !== 0 ||
    cols % width !== 0 ||
    data.length !== indices.length * height * width
  ) {
    throw damaged("the sparse matrix's values do not fit its indices");
  }
  // Compressed rows are the compressed columns of the transpose.
  const transposed = { starts, rows: indices, values: data };
  const blocks = expandColumns(cols / width, rows / height, transposed);
  const values = data.subarray(0, blocks.values.length * height * width);
  const blockOf = (k: number): number => Math.floor(k / (height * width));
  return fromTriplets(rows, cols, {
    rows: values.map(
      (_, k) => blocks.columns[blockOf(k)] * height + (Math.floor(k / width) % height),
    ),
    columns: values.map((_, k) => blocks.rows[blockOf(k)] * width + (k % width)),
    values,
  });
}

function fromCoordinateArrays(arrays: Arrays, rows: number, cols: number): SparseMatrix {
  const triplets = ['row', 'col', 'data'].map((name) => numbers(arrays, name));
  return fromCoordinates(rows, cols, triplets, 0);
}

/** data[d][j] is the entry in column j of the diagonal offsets[d]. */
function fromDiagonals(arrays: Arrays, rows: number, cols: number): SparseMatrix {
  const [offsets, data] = [numbers(arrays, 'offsets'), numbers(arrays, 'data')];
  const [count, length] = part(arrays, 'data').shape;
  if (count !== offsets.length || data.length !== count * length) {
    throw damaged("the sparse matrix's diagonals do not fit their offsets");
  }
  const entries = new Entries();
  data.forEach((value, k) => {
    const j = k % length;
    const i = j - offsets[Math.floor(k / length)];
    if (value !== 0 && j < cols && isIndex(i + 1, rows)) entries.add(i, j, value);
  });
  return entries.assemble(rows, cols);
}
