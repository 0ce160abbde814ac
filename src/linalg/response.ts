import { historyOf } from './history';
import { beside, identity, type Matrix, rowRange, stack, subtract, transpose } from './matrix';
import { part, withWorkspace } from './workspace';

/** x[k] = A x[k−1] + (G − laggedG) p[k] + laggedG p[k−1] */
export interface Transition {
  A: Matrix;
  G: Matrix;
  laggedG: Matrix;
}

const BAND_ROWS = 256;

/**
 * Hands the response from rest to `take`, a band of rows of [x; p] at a time, with the band's first
 * row. `loads` has a row for t = 0 and then one per sample. The next band overwrites this one.
 */
export function respondInBands(
  { A, G, laggedG }: Transition,
  loads: Matrix,
  take: (band: Matrix, first: number) => void,
): void {
  const [n, m, rows] = [G.rows, G.cols, loads.rows - 1];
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
      const data = ws.heap.subarray(band.offset, band.offset + count * band.cols);
      take({ rows: count, cols: band.cols, data }, k);
      ws.copy(joint, part(joint, count, 0, 1, n + m));
    }
  });
}

/** The whole response from rest, with one row of [x; p] per sample. */
export function respond(transition: Transition, loads: Matrix): Matrix {
  const { rows: n, cols: m } = transition.G;
  const result = historyOf(loads.rows - 1, n + m, loads);
  respondInBands(transition, loads, ({ data }, first) => result.data.set(data, first * (n + m)));
  return result;
}
