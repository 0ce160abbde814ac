// At each spectral line, unknown loads can move the sensors in only so many complex directions.
import { type Matrix, zeros } from '../../linalg/matrix';

/** Takes the part along column `unit` of `units` out of the columns of `target`, from `first` on. */
function subtractAlong(
  target: Matrix,
  first: number,
  units: Matrix,
  unit: number,
  d: number,
): void {
  const { data, cols } = target;
  const { data: along, cols: m } = units;
  const [re, im] = [new Float64Array(cols), new Float64Array(cols)];
  for (let top = 0; top < target.rows; top += 2 * d) {
    for (let j = first; j < cols; j++) re[j] = im[j] = 0;
    for (let i = top; i < top + d; i++) {
      const a = along[i * m + unit];
      const b = along[(i + d) * m + unit];
      for (let j = first, p = i * cols + j, q = p + d * cols; j < cols; j++, p++, q++) {
        re[j] += a * data[p] + b * data[q];
        im[j] += a * data[q] - b * data[p];
      }
    }
    for (let i = top; i < top + d; i++) {
      const a = along[i * m + unit];
      const b = along[(i + d) * m + unit];
      for (let j = first, p = i * cols + j, q = p + d * cols; j < cols; j++, p++, q++) {
        data[p] -= a * re[j] - b * im[j];
        data[q] -= a * im[j] + b * re[j];
      }
    }
  }
}

/** Orthonormal at each line, by Gram and Schmidt: a column for each load, over the `d` sensors. */
export function loadDirections(gains: Matrix, d: number): Matrix {
  const units = zeros(gains.rows * d, gains.cols / d);
  const { data, cols: m } = units;
  data.set(gains.data);
  for (let j = 0; j < m; j++) {
    for (let top = j; top < data.length; top += 2 * d * m) {
      let square = 0;
      for (let i = top; i < top + 2 * d * m; i += m) square += data[i] ** 2;
      const factor = square > 0 ? 1 / Math.sqrt(square) : 0;
      for (let i = top; i < top + 2 * d * m; i += m) data[i] *= factor;
    }
    if (j + 1 < m) subtractAlong(units, j + 1, units, j, d);
  }
  return units;
}

/** Leaves, in place, the part of each column that the loads cannot reach. */
export function projectOut(target: Matrix, directions: Matrix | undefined, d: number): Matrix {
  for (let j = 0; directions && j < directions.cols; j++)
    subtractAlong(target, 0, directions, j, d);
  return target;
}
