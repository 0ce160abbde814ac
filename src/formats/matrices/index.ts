import { InputError } from '../../errors';
import { toDense } from '../../linalg/sparse';
import { type Source, sourceOf } from '../source';
import { refuseUnsupported } from '../unsupported';
import { abaqusCoordinate, abaqusNodeDof } from './abaqus';
import { dense } from './dense';
import { fromFull } from './entries';
import { harwellBoeing } from './harwell-boeing';
import { matlab4 } from './matlab4';
import { matlab5 } from './matlab5';
import { matrixMarket } from './matrix-market';
import { nastranDmig } from './nastran-dmig';
import { nastranOp4 } from './nastran-op4';
import { npy } from './npy';
import { npz } from './npz';
import { listOfSkipped } from './pick';
import type { MatrixFile, MatrixFormat, NamedMatrix } from './types';

/** These may hold histories as well as matrices. */
const ARRAY_FORMATS = [npy, npz, matlab5, matlab4];
const SELF_DECLARING = [...ARRAY_FORMATS, matrixMarket, nastranOp4, harwellBoeing, nastranDmig];
/** Known only by the pattern of their numbers. */
const ENTRY_LISTS = [abaqusNodeDof, abaqusCoordinate];

export async function readMatrices(bytes: Uint8Array): Promise<MatrixFile> {
  const source = sourceOf(bytes);
  refuseUnsupported(source);
  // A table need not be square once the user has said that it is a matrix or a vector.
  const format = (await firstMatch([...SELF_DECLARING, ...ENTRY_LISTS], source)) ?? dense;
  const { matrices, skipped = [], times, notes } = await format.read(source);
  if (matrices.length === 0) {
    const reasons = listOfSkipped(skipped);
    throw new InputError(
      `The file holds no real matrix${reasons && `: ${reasons}`}. Save it again with one.`,
    );
  }
  return { format: format.name, matrices: matrices.map(withVectorUpright), skipped, times, notes };
}

/** Whether a signature or header says so. */
export async function declaresMatrices(source: Source): Promise<boolean> {
  return (await firstMatch(SELF_DECLARING, source)) !== null;
}

export async function isArrayFile(source: Source): Promise<boolean> {
  return (await firstMatch(ARRAY_FORMATS, source)) !== null;
}

export async function resemblesMatrix(source: Source): Promise<boolean> {
  return (await firstMatch([...ENTRY_LISTS, dense], source)) !== null;
}

async function firstMatch(formats: MatrixFormat[], source: Source): Promise<MatrixFormat | null> {
  for (const format of formats) if (await format.matches(source)) return format;
  return null;
}

function withVectorUpright(variable: NamedMatrix): NamedMatrix {
  const { matrix } = variable;
  if (matrix.rows > 1) return variable;
  return { ...variable, matrix: fromFull(matrix.cols, 1, toDense(matrix).data, 'rows') };
}
