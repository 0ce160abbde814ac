import { identity, type Matrix, rowRange, transpose, zeros } from './matrix';
import { part, withWorkspace } from './workspace';

/** A long history is multiplied in bands of about this many numbers, to keep memory small. */
const BAND_ENTRIES = 2 ** 16;

/** `result` may start where `a` does, if it is no wider: a band is read before it is overwritten. */
function multiplyInto(result: Matrix, a: Matrix, b: Matrix): Matrix {
  if (a.cols !== b.rows) {
    throw new RangeError(`Cannot multiply ${a.rows} × ${a.cols} by ${b.rows} × ${b.cols}`);
  }
  const band = Math.min(a.rows, 4 * Math.ceil(BAND_ENTRIES / 4 / Math.max(a.cols, b.cols, 1)));
  withWorkspace((ws) => {
    const [left, right, out] = [ws.allocate(band, a.cols), ws.load(b), ws.allocate(band, b.cols)];
    for (let first = 0; first < a.rows; first += band) {
      const count = Math.min(band, a.rows - first);
      ws.write(left, rowRange(a, first, count));
      ws.multiply(out, part(left, 0, 0, count, a.cols), right);
      ws.read(part(out, 0, 0, count, b.cols), rowRange(result, first, count));
    }
  });
  return result;
}

export function multiply(...factors: Matrix[]): Matrix {
  return factors.reduce((a, b) => multiplyInto(zeros(a.rows, b.cols), a, b));
}

/** a b, in the memory of `a` where it fits there. A long history is then never held twice. */
export function multiplyOver(a: Matrix, b: Matrix): Matrix {
  if (b.cols > a.cols) return multiply(a, b);
  const data = a.data.subarray(0, a.rows * b.cols);
  return multiplyInto({ rows: a.rows, cols: b.cols, data }, a, b);
}

/** T P Tᵀ */
export function congruence(t: Matrix, p: Matrix): Matrix {
  return multiply(t, p, transpose(t));
}

/** The lower factor L of a = L Lᵀ, or null if a is not positive definite. */
export function cholesky(a: Matrix): Matrix | null {
  return withWorkspace((ws) => {
    const block = ws.load(a);
    return ws.cholesky(block) > 0 ? ws.read(block) : null;
  });
}

/** L⁻¹ b, or L⁻¹ itself. */
export function solveLower(l: Matrix, b: Matrix = identity(l.rows)): Matrix {
  return withWorkspace((ws) => {
    const block = ws.load(b);
    ws.solveLower(ws.load(l), block);
    return ws.read(block);
  });
}

/** The inverse of a symmetric matrix, or null if it is not positive definite. */
export function positiveInverse(a: Matrix): Matrix | null {
  const root = cholesky(a);
  if (!root) return null;
  const inverse = solveLower(root);
  return multiply(transpose(inverse), inverse);
}
