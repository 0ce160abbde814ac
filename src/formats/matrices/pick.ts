import { InputError } from '../../errors';
import { forEachEntry } from '../../linalg/sparse-entries';
import { shortList } from '../text/excerpt';
import { checkSize } from './entries';
import type { MatrixContents, NamedMatrix, SkippedVariable } from './types';

/** The matrix of that name, with its labels. The name may be left out where there is only one. */
export function pickVariable(file: MatrixContents, name?: string): NamedMatrix {
  const variable = findVariable(file, name);
  checkSize(variable.matrix.rows, variable.matrix.cols);
  forEachEntry(variable.matrix, (i, j, value) => {
    if (Number.isFinite(value)) return;
    throw new InputError(
      `Entry (${i + 1}, ${j + 1}) of ${variable.name ?? 'the matrix'} is ${value}. ` +
        'Every entry must be a finite number.',
    );
  });
  return variable;
}

function findVariable({ matrices, skipped = [] }: MatrixContents, name?: string): NamedMatrix {
  if (name === undefined) {
    if (matrices.length === 1) return matrices[0];
    throw new InputError(`The file holds several matrices. Name one of: ${listOf(matrices)}.`);
  }
  const [found, twin] = matrices.filter((variable) => variable.name === name);
  if (twin) throw new InputError(`The file holds "${name}" twice. Save it again with only one.`);
  if (found) return found;
  if (matrices[0].name === null) {
    throw new InputError(`The file holds one matrix, which has no name. Leave out "${name}".`);
  }
  const reason = skipped.find((variable) => variable.name === name)?.reason;
  const cause = reason ? `"${name}" ${reason}` : `The file has no matrix "${name}"`;
  throw new InputError(`${cause}. Name one of: ${listOf(matrices)}.`);
}

/** The largest come first, since a saved workspace is full of scalars. */
function listOf(matrices: NamedMatrix[]): string {
  const size = ({ matrix }: NamedMatrix): number => Math.min(matrix.rows, matrix.cols);
  return shortList(
    matrices
      .toSorted((a, b) => size(b) - size(a))
      .map(({ name, matrix }) => `${name} (${matrix.rows} × ${matrix.cols})`),
  );
}

/** Such as "z is complex, s has 3 dimensions". */
export const listOfSkipped = (skipped: SkippedVariable[]): string =>
  shortList(skipped.map(({ name, reason }) => `${name} ${reason}`));

export function notesOnSkipped(skipped: SkippedVariable[] = []): string[] {
  return skipped.length > 0 ? [`Some variables were left out: ${listOfSkipped(skipped)}.`] : [];
}
