import { Refusal } from '../errors';
import { LIMITS } from '../limits';
import { KernelInstance } from './kernels';
import { type Matrix, zeros } from './matrix';
import { CALL_ENTRIES, recorder } from './recording';

/** A matrix in a workspace: entry (i, j) is `heap[offset + i * stride + j]`. */
export interface Block {
  offset: number;
  rows: number;
  cols: number;
  stride: number;
}

/** A view into a block. */
export function part(a: Block, top: number, left: number, rows: number, cols: number): Block {
  return { offset: a.offset + top * a.stride + left, rows, cols, stride: a.stride };
}

const LONGEST_ROUTINE = 32;

/** Memory that the SIMD kernels work in, handed out in blocks. */
export class Arena {
  private compiled = new KernelInstance();
  /** The compiled kernels, or a recorder while a routine is taken down. */
  protected kernels = this.compiled.kernels;
  private used = 0;
  private highWater = 0;
  /** Replaced when an allocation grows the memory, so do not hold it across one. */
  heap = new Float64Array(this.compiled.memory.buffer);

  /** A block of zeros. */
  allocate(rows: number, cols: number): Block {
    const offset = this.used;
    const end = offset + rows * cols + ((rows * cols) % 2);
    if (end > this.heap.length) {
      if (end > LIMITS.workingEntries) {
        throw new Refusal(
          'The work needs more memory than a run may have. Shorten the record or the window, or keep fewer modes or sensors.',
        );
      }
      const wanted = Math.max(end - this.heap.length, this.heap.length / 4);
      this.compiled = this.compiled.grownBy(8 * wanted);
      this.kernels = this.compiled.kernels;
      this.heap = new Float64Array(this.compiled.memory.buffer);
    }
    // Fresh memory is zero already, and stays uncommitted until it is written.
    this.heap.fill(0, offset, Math.min(end, this.highWater));
    this.highWater = Math.max(this.highWater, end);
    this.used = end;
    return { offset, rows, cols, stride: cols };
  }

  /** Runs `work`, then frees what it allocated. */
  scoped<T>(work: () => T): T {
    const mark = this.used;
    try {
      return work();
    } finally {
      this.used = mark;
    }
  }

  /**
   * For a step that is repeated. While its key stays the same, the operations of `body` are made
   * from a list in one call: on small matrices, the calls would cost more than the arithmetic.
   * So `body` must be the same operations for the same key, and must not allocate, read or write.
   */
  routine<Key>(body: (key: Key) => void): (key: Key) => void {
    const { offset } = this.allocate(LONGEST_ROUTINE, CALL_ENTRIES);
    let latest: Key | undefined;
    let recorded = false;
    return (key) => {
      if (key !== latest || this.kernels !== this.compiled.kernels) {
        latest = key;
        recorded = false;
        return body(key);
      }
      if (!recorded) {
        this.kernels = recorder(
          this.heap.subarray(offset, offset + LONGEST_ROUTINE * CALL_ENTRIES),
        );
        try {
          body(key);
        } finally {
          this.kernels = this.compiled.kernels;
        }
        recorded = true;
      }
      this.kernels.replay(8 * offset);
    };
  }

  load(matrix: Matrix): Block {
    const block = this.allocate(matrix.rows, matrix.cols);
    this.heap.set(matrix.data, block.offset);
    return block;
  }

  /** Copies `matrix` into the top left of `target`. */
  write(target: Block, matrix: Matrix): void {
    const { heap } = this;
    if (target.stride === matrix.cols) return heap.set(matrix.data, target.offset);
    for (let i = 0, from = 0; i < matrix.rows; i++) {
      const start = target.offset + i * target.stride;
      for (let j = 0; j < matrix.cols; j++) heap[start + j] = matrix.data[from++];
    }
  }

  /** Copies a block out, into `target` if one of the same shape is given. */
  read(a: Block, target: Matrix = zeros(a.rows, a.cols)): Matrix {
    const { heap } = this;
    if (a.stride === a.cols) {
      target.data.set(heap.subarray(a.offset, a.offset + a.rows * a.cols));
      return target;
    }
    for (let i = 0, to = 0; i < a.rows; i++) {
      const start = a.offset + i * a.stride;
      for (let j = 0; j < a.cols; j++) target.data[to++] = heap[start + j];
    }
    return target;
  }

  /** Fills row k of `target` from the entries that start at `offset`. */
  readRow(offset: number, { data, cols }: Matrix, k: number): void {
    const { heap } = this;
    for (let i = k * cols, end = i + cols; i < end; i++) data[i] = heap[offset++];
  }
}
