import { identity, type Matrix, row, slice, transpose } from './matrix';
import { dot, norm } from './vector';

/** Qᵀ a = [T; 0] by Householder reflections, for a tall a. Returns Qᵀ and the triangle T. */
export function qr(a: Matrix): { rotation: Matrix; triangle: Matrix } {
  const columns = transpose(a);
  const q = identity(a.rows);
  for (let j = 0; j < a.cols; j++) {
    const mirror = row(columns, j).slice().fill(0, 0, j);
    mirror[j] += (mirror[j] < 0 ? -1 : 1) * norm(mirror);
    const length = norm(mirror);
    if (length === 0) continue;
    mirror.forEach((value, i) => (mirror[i] = value / length));
    for (const target of [columns, q]) {
      for (let i = 0; i < target.rows; i++) {
        const vector = row(target, i);
        const along = 2 * dot(vector, mirror);
        for (let k = j; k < a.rows; k++) vector[k] -= along * mirror[k];
      }
    }
    row(columns, j).fill(0, j + 1);
  }
  return { rotation: transpose(q), triangle: transpose(slice(columns, 0, 0, a.cols, a.cols)) };
}
