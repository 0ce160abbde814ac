import { type Block, part, type Workspace } from './workspace';

export function transposed(ws: Workspace, a: Block): Block {
  const result = ws.allocate(a.cols, a.rows);
  ws.transpose(result, a);
  return result;
}

export function product(ws: Workspace, a: Block, b: Block): Block {
  const result = ws.allocate(a.rows, b.cols);
  ws.multiply(result, a, b);
  return result;
}

export function columns(a: Block, first: number, count: number): Block {
  return part(a, 0, first, a.rows, count);
}

export function rows(a: Block, first: number, count: number): Block {
  return part(a, first, 0, count, a.cols);
}

export function copied(ws: Workspace, a: Block): Block {
  const result = ws.allocate(a.rows, a.cols);
  ws.copy(result, a);
  return result;
}

export function diagonalEntry(ws: Workspace, a: Block, i: number): number {
  return ws.heap[a.offset + i * (a.stride + 1)];
}

export function largestDiagonal(ws: Workspace, a: Block): number {
  let largest = 0;
  for (let i = 0; i < a.rows; i++) largest = Math.max(largest, diagonalEntry(ws, a, i));
  return largest;
}

/** a[i, i] += share · a[i, i] + shift */
export function shiftDiagonal(ws: Workspace, a: Block, share: number, shift: number): void {
  const { heap } = ws;
  for (let i = 0, at = a.offset; i < a.rows; i++, at += a.stride + 1)
    heap[at] += share * heap[at] + shift;
}

/** The logarithm of the determinant of a triangular a. */
export function logDiagonalProduct(ws: Workspace, a: Block): number {
  let total = 0;
  for (let i = 0; i < a.rows; i++) total += Math.log(diagonalEntry(ws, a, i));
  return total;
}

/** Σ a[i, j] b[i, j] */
export function innerProduct({ heap }: Workspace, a: Block, b: Block): number {
  let total = 0;
  for (let i = 0; i < a.rows; i++) {
    const left = a.offset + i * a.stride;
    const right = b.offset + i * b.stride;
    let sum = 0;
    for (let j = 0; j < a.cols; j++) sum += heap[left + j] * heap[right + j];
    total += sum;
  }
  return total;
}

/** A view with the rows in the opposite order. */
export function upsideDown(a: Block): Block {
  return { ...a, offset: a.offset + (a.rows - 1) * a.stride, stride: -a.stride };
}

/** out += alpha a b aᵀ, for a symmetric b and out. */
export function addCongruence(
  ws: Workspace,
  out: Block,
  a: Block,
  b: Block,
  alpha: number = 1,
): void {
  ws.scoped(() => ws.multiplySymmetric(out, product(ws, a, b), transposed(ws, a), alpha, true));
}

/** Whether each diagonal entry has changed by no more than `share` of itself. */
export function diagonalsAgree(ws: Workspace, before: Block, after: Block, share: number): boolean {
  for (let i = 0; i < after.rows; i++) {
    const now = diagonalEntry(ws, after, i);
    if (!(Math.abs(now - diagonalEntry(ws, before, i)) <= share * now)) return false;
  }
  return true;
}
