import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors';
import { multiply } from '../../src/linalg/dense';
import { add, fromRows, toRows } from '../../src/linalg/matrix';
import { range } from '../../src/linalg/vector';
import { estimate } from '../../src/studies/raw-problem/estimate';
import { createSmoother } from '../../src/studies/raw-problem/streaming';
import { columnError, randomMatrices, readVector } from '../support/matrices';

function expectBatchAnswer({ y, ...document }, lag = document.window ?? 0) {
  const smoother = createSmoother(document);
  const pushed = y.map((sample) => smoother.push(sample));
  expect(pushed.map((one) => one?.index ?? null)).toEqual(
    y.map((_, k) => (k < lag ? null : k - lag)),
  );
  const streamed = [...pushed.filter(Boolean), ...smoother.flush()];
  expect(streamed.map(({ index }) => index)).toEqual(range(y.length));
  const batch = estimate({ ...document, y, window: Math.min(document.window ?? 0, y.length - 1) });
  for (const key of ['state', 'input', 'inputVariance']) {
    expect(
      columnError(fromRows(streamed.map((one) => one[key])), fromRows(batch[key])),
      key,
    ).toBeLessThan(1e-7);
  }
}

const us = readVector('us-acceleration');

describe('gives the batch answer', () => {
  test.each([
    ...[
      'us-acceleration',
      'us-velocity',
      'us-two-loads',
      'us-drift',
      'us-initial-state',
      'us-correlated-noise',
    ],
    ...['us-displacement-only', 'uf', 'akf', 'mvuf-df', 'mvus-df', 'mvuf-ndf', 'mvus-ndf'],
  ])('for %s', (name) => {
    const vector = readVector(name);
    expectBatchAnswer(vector, (vector.window ?? 0) + Number(name.endsWith('ndf')));
  });

  const latent = { ...us, method: 'latent', amplitude: 5000, timeScale: 0.1, step: 0.01 };

  test('for latent, through missing samples', () => {
    const y = us.y.map((sample, k) =>
      sample.map((value, j) => ((k + j) % 7 && k !== 30 ? value : null)),
    );
    expectBatchAnswer({ ...latent, y });
  });

  test('for a record shorter than the window', () => {
    expectBatchAnswer({ ...latent, window: 30, y: us.y.slice(0, 5) });
  });

  test('long after the batch has frozen its gain', () => {
    expectBatchAnswer({ ...us, y: range(30).flatMap(() => us.y) });
  });

  test.each(['us', 'mvus-df'])('for %s, where a load shows only after a step', (method) => {
    const random = randomMatrices(1);
    const [G, C, seen] = [random(4, 2), random(4, 4), multiply(random(4, 1), random(1, 2))];
    const diagonal = (value) => range(4).map((i) => range(4).map((j) => value * (i === j)));
    const H = method === 'us' ? add(seen, multiply(C, G), -1) : seen;
    const matrices = {
      A: toRows(add(fromRows(diagonal(0.3)), random(4, 4), 0.2)),
      G: toRows(G),
      C: toRows(C),
      H: toRows(H),
    };
    const document = {
      method,
      ...matrices,
      Q: diagonal(0.1),
      R: diagonal(1),
      y: toRows(random(40, 4)),
    };
    for (const window of [1, 4]) expectBatchAnswer({ ...document, window });
    expect(() => createSmoother({ ...document, window: 0 })).toThrow(/window must be at least 1/);
  });
});

test.each([
  [readVector('dkf'), /^method: dkf cannot stream/],
  [{ ...us, method: 'kf' }, /^method: kf must be told the load/],
  [readVector('us-pinv'), /PINV cannot stream/],
  [readVector('us-time-varying'), /a stream cannot take a matrix per row/],
  [{ ...us, method: 'latent', window: 'all' }, /^window: a stream has no whole record/],
  [{ ...readVector('mvus-df'), method: 'mvus-ndf' }, /It needs H = 0/],
  [{ ...us, R: undefined }, /^R is missing/],
])('says what it cannot serve (%#)', (document, cause) => {
  expect(() => createSmoother(document)).toThrow(InputError);
  expect(() => createSmoother(document)).toThrow(cause);
});

test('a bad sample is refused, and leaves the smoother as it was', () => {
  const [smoother, undisturbed] = [createSmoother(us), createSmoother(us)];
  const [first] = us.y;
  for (const sample of us.y) {
    for (const bad of [[], undefined, first.with(0, Infinity), first.with(0, '1')]) {
      expect(() => smoother.push(bad)).toThrow(/must be a list of \d+ finite numbers/);
    }
    expect(() => smoother.push(first.map(() => null))).toThrow(/missing from too many sensors/);
    expect(smoother.push(Float64Array.from(sample))).toEqual(undisturbed.push(sample));
  }
});

test('flush ends the record', () => {
  const smoother = createSmoother(us);
  expect(smoother.flush()).toEqual([]);
  expect(() => smoother.push(us.y[0])).toThrow(/ended by flush/);
});

test('an estimate that diverges is refused, not returned', () => {
  // The zero at 1.5 makes the error grow at every step.
  const smoother = createSmoother({
    method: 'uf',
    A: [[0.5]],
    G: [[1]],
    C: [[-2]],
    H: [[3]],
    Q: [[0]],
    R: [[1]],
  });
  expect(() => {
    for (let k = 0; k < 5000; k++) expect(Number.isFinite(smoother.push([1]).input[0])).toBe(true);
  }).toThrow(/diverged/);
});
