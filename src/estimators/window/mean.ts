import type { Matrix } from '../../linalg/matrix';
import type { Block, Workspace } from '../../linalg/workspace';
import { rows } from '../../linalg/blocks';
import type { WindowMatrices } from './matrices';
import { diverged } from '../failures';
import { type Step, stepViews } from './step';

/** Copies a column into one row of a history. */
export function storeRow(ws: Workspace, history: Matrix, row: number, column: Block): void {
  for (let i = 0; i < history.cols; i++) {
    const value = ws.heap[column.offset + i * column.stride];
    if (!Number.isFinite(value)) throw diverged();
    history.data[row * history.cols + i] = value;
  }
}

/** Returns the update of the column [x; p] to a row of y: E A x + K (window of y − Γ x). */
export function meanUpdate(
  ws: Workspace,
  window: WindowMatrices,
  step: Step,
  y: Matrix,
  estimate: Block,
): (row: number) => void {
  const { n, d, readings } = window;
  const { gain } = stepViews(step, window);
  const x = rows(estimate, 0, n);
  const [innovation, predicted] = [ws.allocate(readings, 1), ws.allocate(n, 1)];
  return (row) => {
    const { heap } = ws;
    for (let i = 0; i < readings; i++) heap[innovation.offset + i] = y.data[row * d + i];
    ws.multiply(innovation, window.Gamma, x, -1, true);
    ws.apply(predicted, window.A, x);
    ws.multiply(estimate, gain, innovation);
    ws.add(x, predicted);
  };
}
