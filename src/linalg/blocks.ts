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
