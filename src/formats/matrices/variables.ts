import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import type { SparseMatrix } from '../../linalg/sparse';
import { damaged } from '../damaged';
import { fitsAsRecord, sizeFault } from './entries';
import type { MatrixContents, NamedMatrix, SkippedVariable, Times } from './types';

/** What a variable weighs beside its numbers, so that a file cannot hold millions of tiny ones. */
const OVERHEAD_ENTRIES = 500;

/** Gathers a file's variables. One that cannot be a matrix is set aside, with the reason. */
export class Variables {
  private readonly matrices: NamedMatrix[] = [];
  private readonly skipped: SkippedVariable[] = [];
  private readonly times: (Times & { name: string })[] = [];
  private entries = 0;

  /** `build` runs only for a shape that is within the limits. */
  add(
    name: string,
    shape: number[],
    build: (rows: number, cols: number) => SparseMatrix,
    labels?: string[],
  ): void {
    if (!shape.every((extent) => Number.isInteger(extent) && extent >= 0)) {
      throw damaged(`${name} has no valid size`);
    }
    const [rows = 1, cols = 1, ...further] = shape;
    const fault = further.some((extent) => extent !== 1)
      ? `has ${shape.length} dimensions`
      : !fitsAsRecord(rows, cols) && sizeFault(rows, cols);
    if (fault) return this.skip(name, fault);
    const matrix = build(rows, cols);
    this.count(rows + cols + matrix.values.length);
    this.matrices.push({ name, matrix, ...(labels && { labels }) });
  }

  addTimes(name: string, times: Times): void {
    this.count(times.seconds.length);
    this.times.push({ name, ...times });
  }

  skip(name: string, reason: string): void {
    this.count(0);
    this.skipped.push({ name, reason });
  }

  contents(): MatrixContents {
    return { matrices: this.matrices, skipped: this.skipped, times: this.times, notes: [] };
  }

  private count(entries: number): void {
    this.entries += entries + OVERHEAD_ENTRIES;
    if (this.entries <= LIMITS.arrayEntries) return;
    throw new InputError(
      `The file's variables are beyond the limit of ${LIMITS.arrayEntries} entries in all. ` +
        'Save only the matrices that are needed.',
    );
  }
}
