import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import { fromTriplets, type SparseMatrix } from '../../linalg/sparse';
import { entryAt, forEachEntry, sparseDiagonal } from '../../linalg/sparse-entries';
import { type MatrixRole, requireSemidefinite } from './definiteness';
import { COARSEST_ROUNDING } from './rounding';

const entryName = (i: number, j: number): string => `entry (${i + 1}, ${j + 1})`;
const shown = (value: number): number => Number(value.toPrecision(6));

/** Refuses what cannot be a structure's matrix, and removes asymmetry that is only rounding. */
export function checkedMatrix(
  matrix: SparseMatrix,
  role: MatrixRole,
  size?: number,
): { matrix: SparseMatrix; notes: string[] } {
  checkSize(matrix, role, size);
  checkEntries(matrix, role);
  // An entry is judged against √(a_ii a_jj), which has its units whatever those of i and j are.
  const roots = sparseDiagonal(matrix).map(Math.sqrt);
  const asymmetry = largestAsymmetry(matrix, role, roots);
  checkCouplings(matrix, role, roots);
  const symmetric = asymmetry === 0 ? matrix : symmetrised(matrix);
  // Mass and stiffness are factorised when their modes are found, and tested then.
  if (role === 'damping') requireSemidefinite(symmetric, role);
  if (asymmetry === 0) return { matrix, notes: [] };
  const note =
    `The ${role} matrix is asymmetric by up to ${asymmetry.toExponential(0)} of its diagonal, ` +
    'as rounding leaves it. Its two triangles were averaged.';
  return { matrix: symmetric, notes: [note] };
}

function checkSize({ rows, cols }: SparseMatrix, role: MatrixRole, size: number = rows): void {
  const subject = `The ${role} matrix is ${rows} × ${cols}`;
  if (rows !== cols || rows === 0) {
    throw new InputError(`${subject}. Give a square one, with a row per degree of freedom.`);
  }
  if (rows !== size) {
    throw new InputError(
      `${subject}, but the model has ${size} degrees of freedom. Export all its matrices together.`,
    );
  }
  if (rows > LIMITS.degreesOfFreedom) {
    throw new InputError(
      `${subject}, and the limit is ${LIMITS.degreesOfFreedom} degrees of freedom. ` +
        'Use a coarser model, or give its modes instead.',
    );
  }
}

function checkEntries(matrix: SparseMatrix, role: MatrixRole): void {
  forEachEntry(matrix, (i, j, value) => {
    if (!Number.isFinite(value)) {
      throw new InputError(
        `The ${role} matrix has ${value} at ${entryName(i, j)}. Every entry must be a finite number.`,
      );
    }
    if (i === j && value < 0) {
      throw new InputError(
        `The ${role} matrix is indefinite: ${entryName(i, i)} is ${shown(value)}, ` +
          'and no diagonal entry may be negative. Check its sign.',
      );
    }
  });
}

function largestAsymmetry(matrix: SparseMatrix, role: MatrixRole, roots: Float64Array): number {
  let worst = { share: 0, i: 0, j: 0 };
  forEachEntry(matrix, (i, j, value) => {
    const mirror = entryAt(matrix, j, i);
    if (value === mirror) return;
    const size = Math.max(roots[i] * roots[j], Math.abs(value), Math.abs(mirror));
    const share = Math.abs(value - mirror) / size;
    if (share > worst.share) worst = { share, i, j };
  });
  const { share, i, j } = worst;
  if (share <= COARSEST_ROUNDING) return share;
  throw new InputError(
    `The ${role} matrix is not symmetric: ${entryName(i, j)} is ${shown(entryAt(matrix, i, j))}, ` +
      `but ${entryName(j, i)} is ${shown(entryAt(matrix, j, i))}. ` +
      'Correct it or, if the file holds one triangle, export the whole matrix.',
  );
}

/** Every 2 × 2 principal minor must be non-negative. */
function checkCouplings(matrix: SparseMatrix, role: MatrixRole, roots: Float64Array): void {
  forEachEntry(matrix, (i, j, value) => {
    if (Math.abs(value) <= (1 + COARSEST_ROUNDING) * roots[i] * roots[j]) return;
    throw new InputError(
      `The ${role} matrix is indefinite: ${entryName(i, j)} is ${shown(value)}, too large for ` +
        `diagonal entries of ${shown(roots[i] ** 2)} and ${shown(roots[j] ** 2)}. Check all three.`,
    );
  });
}

function symmetrised(matrix: SparseMatrix): SparseMatrix {
  const count = 2 * matrix.values.length;
  const [rows, columns] = [new Int32Array(count), new Int32Array(count)];
  const values = new Float64Array(count);
  let next = 0;
  forEachEntry(matrix, (i, j, value) => {
    rows[next] = columns[next + 1] = i;
    columns[next] = rows[next + 1] = j;
    values[next] = values[next + 1] = value / 2;
    next += 2;
  });
  return fromTriplets(matrix.rows, matrix.cols, { rows, columns, values });
}
