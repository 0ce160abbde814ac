import { readFileSync } from 'node:fs';
import { at, column, generate, type Matrix } from '../../src/linalg/matrix';
import { peak } from '../../src/linalg/vector';
import { gaussianSource } from '../../src/signals/random';

export function randomMatrices(seed: number): (rows: number, cols: number) => Matrix {
  const draw = gaussianSource(seed);
  return (rows, cols) => generate(rows, cols, draw);
}

/** The largest difference over the rows of `expected`, as a share of its column's peak. */
export function columnError(actual: Matrix, expected: Matrix): number {
  let worst = 0;
  for (let j = 0; j < expected.cols; j++) {
    const size = peak(column(expected, j));
    for (let i = 0; i < expected.rows; i++) {
      const difference = Math.abs(at(actual, i, j) - at(expected, i, j));
      if (difference !== 0) worst = Math.max(worst, difference / size);
    }
  }
  return worst;
}

export function readVector(name: string) {
  return JSON.parse(readFileSync(new URL(`../vectors/${name}.json`, import.meta.url), 'utf8'));
}
