// Histories in MATLAB and NumPy files: each vector, and each line along an oblong array's length.
import { InputError } from '../../errors';
import { column, transpose } from '../../linalg/matrix';
import { toDense } from '../../linalg/sparse';
import { range } from '../../linalg/vector';
import { channelsOf } from '../guess/channels';
import { type ArrayColumn, runsOf } from '../guess/runs';
import { listOfSkipped, notesOnSkipped } from '../matrices/pick';
import type { MatrixContents, NamedMatrix } from '../matrices/types';
import { checkChannelsSize } from './channel';
import type { Reading } from './reader';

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
export function readArrays({ matrices, skipped = [], times = [] }: MatrixContents): Reading {
  const arrays = matrices.filter((variable) => !isSquare(variable));
  const lengths = [...new Set(arrays.map(lengthOf))].sort((a, b) => b - a);
  const notes = notesOnSkipped([
    ...skipped,
    ...matrices
      .filter((variable) => isSquare(variable) && lengthOf(variable) > 1)
      .map(({ name }) => ({ name: name ?? '', reason: 'is square' })),
    ...times
      .filter(({ seconds }) => !lengths.includes(seconds.length))
      .map(({ name }) => ({ name, reason: 'holds the times of no array' })),
  ]);
  const scalars = matrices.filter((variable) => lengthOf(variable) === 1);
  const channels = lengths.flatMap((length) => {
    const alike = arrays.filter((variable) => lengthOf(variable) === length);
    const width = alike.reduce((sum, { matrix }) => sum + Math.min(matrix.rows, matrix.cols), 0);
    checkChannelsSize(width, length);
    const stamps = times
      .filter(({ seconds }) => seconds.length === length)
      .map(({ name, seconds, epoch }) => {
        notes.push(
          `"${name}" holds ${epoch === undefined ? 'durations' : 'dates'}, and was read as times.`,
        );
        const kind = epoch === undefined ? ('numbers' as const) : ('stamps' as const);
        return { heading: name, variable: name, unit: 's', kind, values: seconds, epoch };
      });
    const columns = [...stamps, ...alike.flatMap(columnsOf)].map((one, position) => ({
      ...one,
      position,
    }));
    const lines = range(length, 1);
    return channelsOf(runsOf(columns, scalars, lines, notes), lines, {}, notes);
  });
  if (channels.length > 0) return { channels, notes };
  const held = arrays.length > 0 ? 'times' : 'square matrices or single numbers';
  const others = skipped.length > 0 ? `, and ${listOfSkipped(skipped)}` : '';
  throw new InputError(
    `The file holds no history, only ${held}${others}. Save the samples as a vector, or a channel to a column.`,
  );
}

function columnsOf({ name, matrix }: NamedMatrix): Omit<ArrayColumn, 'position'>[] {
  const tall = matrix.rows > matrix.cols ? toDense(matrix) : transpose(toDense(matrix));
  return range(tall.cols).map((j) => ({
    heading: name !== null && tall.cols > 1 ? `channel ${j + 1} of ${name}` : (name ?? ''),
    variable: name ?? '',
    unit: '',
    kind: 'numbers',
    values: column(tall, j),
  }));
}
