// Histories in MATLAB and NumPy files: each vector, and each line along an oblong array's length.
import { InputError } from '../../errors';
import { column, transpose } from '../../linalg/matrix';
import { toDense } from '../../linalg/sparse';
import { range } from '../../linalg/vector';
import type { MatrixContents, NamedMatrix } from '../matrices/types';
import { checkChannelsSize } from './channel';
import { channelsOf } from './columns/read';
import type { Column } from './columns/table';
import { findTimeColumns } from './columns/time-columns';
import type { Reading } from './reader';
import { statedStep } from './statements';

/** An influence vector holds a few direction cosines, and a history many more values. */
const FEW_VALUES = 16;

const lengthOf = ({ matrix }: NamedMatrix): number => Math.max(matrix.rows, matrix.cols);
const isSquare = ({ matrix }: NamedMatrix): boolean => matrix.rows === matrix.cols;

/** Whether a file is for the record reader: it has a history, and nothing that could be a model. */
export function holdsOnlyHistories({ matrices }: MatrixContents): boolean {
  const arrays = matrices.filter((variable) => lengthOf(variable) > 1);
  return !arrays.some(isSquare) && arrays.some(({ matrix }) => varies(matrix.values));
}

function varies(values: Float64Array): boolean {
  const seen = new Set<number>();
  return values.some((value) => seen.add(value).size > FEW_VALUES);
}

/** Arrays of one length are the columns of one table, with their names as headings. */
export function readArrays({ matrices }: MatrixContents): Reading {
  const arrays = matrices.filter((variable) => !isSquare(variable));
  if (arrays.length === 0) {
    throw new InputError(
      'The file holds no history, only square matrices or single numbers. Save the samples as a vector, or a channel to a column.',
    );
  }
  const notes: string[] = [];
  const step = stepIn(matrices, notes);
  const lengths = [...new Set(arrays.map(lengthOf))].sort((a, b) => b - a);
  const channels = lengths.flatMap((length) => {
    const alike = arrays.filter((variable) => lengthOf(variable) === length);
    const width = alike.reduce((sum, { matrix }) => sum + Math.min(matrix.rows, matrix.cols), 0);
    checkChannelsSize(width, length);
    const columns = alike.flatMap(columnsOf).map((one, position) => ({ ...one, position }));
    const table = { columns, lines: range(length, 1) };
    return channelsOf(table, findTimeColumns(table), { step }, notes);
  });
  return { channels, notes };
}

function columnsOf({ name, matrix }: NamedMatrix): Omit<Column, 'position'>[] {
  const tall = matrix.rows > matrix.cols ? toDense(matrix) : transpose(toDense(matrix));
  return range(tall.cols).map((j) => ({
    heading: name !== null && tall.cols > 1 ? `channel ${j + 1} of ${name}` : (name ?? ''),
    unit: '',
    kind: 'numbers',
    values: column(tall, j),
  }));
}

/** From a single number with a name such as dt or fs. */
function stepIn(matrices: NamedMatrix[], notes: string[]): number | undefined {
  const statements = matrices
    .filter((variable) => lengthOf(variable) === 1)
    .map(({ name, matrix }) => `${name} = ${matrix.values[0] ?? 0}`)
    .flatMap((text) => [statedStep(text) ?? []].flat().map((step) => ({ text, step })));
  if (statements.length === 0) return undefined;
  const [{ text, step }] = statements;
  const other = statements.find((one) => Math.abs(one.step / step - 1) > 0.01);
  if (other) throw new InputError(`${text} and ${other.text} give two time steps. Remove one.`);
  notes.push(`${text} was taken to give a step of ${step} s.`);
  return step;
}
