import { InputError } from '../../errors';
import { assembled, type SparseMatrix } from '../../linalg/sparse';
import { forEachEntry } from '../../linalg/sparse-entries';
import { range } from '../../linalg/vector';
import { positionsIn, sortedLabels } from './dof-labels';
import { checkSize } from './entries';
import type { NamedMatrix } from './types';

export interface AlignedMatrices {
  /** In the order given. */
  matrices: SparseMatrix[];
  labels?: string[];
  notes: string[];
}

/**
 * Puts one model's matrices on the same degrees of freedom, since a list of entries leaves out
 * empty rows. A size that a file states is never changed, so a wrong one can still be refused.
 */
export function alignMatrices(variables: NamedMatrix[]): AlignedMatrices {
  const lists = variables.flatMap(({ labels }) => (labels ? [labels] : []));
  const labels = lists.length > 0 ? unionOf(lists) : undefined;
  const size = labels?.length ?? Math.max(...variables.map(({ matrix }) => matrix.rows));
  const notes: string[] = [];
  const matrices = variables.map(({ matrix, labels: own, sizeInferred }) => {
    if (matrix.rows >= size || !(own || sizeInferred)) return matrix;
    notes.push(
      `One file lists ${matrix.rows} of the model's ${size} degrees of freedom. Its matrix was ` +
        'taken as zero at the others: check that the files belong together.',
    );
    return spread(matrix, labels && own ? positionsIn(labels, own) : range(matrix.rows), size);
  });
  if (labels && lists.length < variables.length) {
    notes.push('A matrix that names no nodes was taken to be ordered by node, and then by dof.');
  }
  return { matrices, labels, notes };
}

function unionOf(lists: string[][]): string[] {
  const union = sortedLabels(lists.flat());
  const longest = new Set(lists.reduce((a, b) => (b.length > a.length ? b : a)));
  if (lists.some((list) => !list.some((label) => longest.has(label)))) {
    throw new InputError(
      'The files have no node and degree of freedom in common. Export them from the same model.',
    );
  }
  checkSize(union.length, union.length);
  return union;
}

function spread(matrix: SparseMatrix, positions: number[], size: number): SparseMatrix {
  return assembled(size, size, (add) =>
    forEachEntry(matrix, (i, j, value) => add(positions[i], positions[j], value)),
  );
}
