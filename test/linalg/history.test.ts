import { expect, test } from 'vitest';
import { multiply } from '../../src/linalg/dense';
import { historyOf } from '../../src/linalg/history';
import { fromRows, identity, rowRange, toRows } from '../../src/linalg/matrix';

const bytesPerEntry = (rows, size) =>
  historyOf(rows, 2, fromRows([[size, NaN]])).data.BYTES_PER_ELEMENT;

test('only a very long history, of values that fit, is kept in single precision', () => {
  expect(bytesPerEntry(2 ** 23, 1)).toBe(8);
  expect([1e-30, 1, 1e30].map((size) => bytesPerEntry(2 ** 23 + 1, size))).toEqual([8, 4, 8]);
});

test('it goes through the kernels like any other matrix', () => {
  const history = rowRange(historyOf(2 ** 24, 2, identity(1)), 5, 1);
  history.data.set([0.1, 3]);
  expect(toRows(multiply(history, identity(2)))).toEqual([[Math.fround(0.1), 3]]);
});
