import { expect, test, vi } from 'vitest';
import { zeros } from '../../src/linalg/matrix';
import { caches, keyOf, memo } from '../../src/studies/execution/cache';

test('a key tells data by its value, and files and matrices by their identity', () => {
  expect(keyOf({ a: 1, b: [2], c: undefined })).toBe(keyOf({ b: [2], a: 1 }));
  const [bytes, matrix] = [Buffer.from('ab'), zeros(2, 2)];
  expect(keyOf({ files: { bytes }, matrix })).toBe(keyOf({ files: { bytes }, matrix }));
  const unlike = [
    1,
    '1',
    [1],
    { 1: 1 },
    { a: 12 },
    { a1: 2 },
    { a: 1, b: 2 },
    { 'a1,1:b': 2 },
    null,
    Infinity,
    ['a', 'b'],
    ['a","b'],
    bytes,
    Buffer.from('ab'),
    matrix,
    zeros(2, 2),
  ];
  expect(new Set(unlike.map(keyOf)).size).toBe(unlike.length);
});

test('a key does not look inside the other parts of a model', () => {
  const nodes = vi.fn(() => []);
  const geometry = Object.defineProperty({}, 'nodes', { get: nodes, enumerable: true });
  keyOf({ geometry, influence: new Float64Array(1) });
  expect(nodes).not.toHaveBeenCalled();
});

test('a memo keeps the answers that were used last, whatever their context', () => {
  const work = vi.fn((n) => n * n);
  const square = memo(2, work);
  expect([1, 2, 1, 3, 1, 2].map((n, context) => square(n, context))).toEqual([1, 4, 1, 9, 1, 4]);
  expect(work.mock.calls.map(([n]) => n)).toEqual([1, 2, 3, 2]);
});

test('a stage forgets a failure, keeps an answer for each owner, and can be cleared', async () => {
  const work = vi.fn().mockRejectedValueOnce(new Error('Once')).mockResolvedValue(5);
  const [stage, owner] = [caches.stageOf(1, work), {}];
  await expect(stage(owner)).rejects.toThrow('Once');
  expect([await stage(owner), await stage(owner), work.mock.calls.length]).toEqual([5, 5, 2]);
  await stage({});
  caches.clear();
  await stage(owner);
  expect(work).toHaveBeenCalledTimes(4);
});
