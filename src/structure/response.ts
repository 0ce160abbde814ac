import { historyOf } from '../linalg/history';
import {
  beside,
  identity,
  type Matrix,
  rowRange,
  stack,
  subtract,
  transpose,
} from '../linalg/matrix';
import { part, withWorkspace } from '../linalg/workspace';
import type { Transition } from './discretise';
import type { ModalModel } from './modal-model';

/** A history of [x; p], one row per sample, with the model that turns it into motion. */
export interface ModalResponse {
  model: ModalModel;
  joint: Matrix;
}

const BAND_ROWS = 256;

/**
 * The response from rest. `loads` has a row for t = 0 and then one per sample; the result has one
 * row of [x; p] per sample.
 */
export function respond({ A, G, laggedG }: Transition, loads: Matrix): Matrix {
  const [n, m, rows] = [G.rows, G.cols, loads.rows - 1];
  const result = historyOf(rows, n + m, loads);
  withWorkspace((ws) => {
    const fromLoad = ws.load(transpose(stack(subtract(G, laggedG), identity(m))));
    const fromPrevious = ws.load(transpose(beside(A, laggedG)));
    const [input, joint] = [ws.allocate(BAND_ROWS, m), ws.allocate(BAND_ROWS + 1, n + m)];
    ws.write(part(joint, 0, n, 1, m), rowRange(loads, 0, 1));
    for (let k = 0; k < rows; k += BAND_ROWS) {
      const count = Math.min(BAND_ROWS, rows - k);
      const band = part(joint, 1, 0, count, n + m);
      ws.write(input, rowRange(loads, k + 1, count));
      ws.multiply(band, part(input, 0, 0, count, m), fromLoad);
      ws.recur(part(joint, 0, 0, count + 1, n + m), fromPrevious);
      ws.read(band, rowRange(result, k, count));
      ws.copy(joint, part(joint, count, 0, 1, n + m));
    }
  });
  return result;
}
