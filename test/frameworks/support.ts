import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { sum } from '../../src/linalg/vector';
import { hertzOf } from '../../src/structure/dynamics';
import { outputMatrix } from '../../src/structure/outputs';
import { prepareLoadedStructure } from '../../src/studies/prepare/loaded-structure';
import { inputOf } from '../studies/support';

export const vectors = (name) =>
  JSON.parse(readFileSync(new URL(`vectors/${name}.json`, import.meta.url), 'utf8'));

export const { pratt: PRATT, lopsided: LOPSIDED } = vectors('frameworks');

export const STEEL = { modulus: 2.1e11, density: 7850 };
export const CLAMPED = ['x', 'y', 'z', 'rx', 'ry', 'rz'];

export const expectWithin = (share, actual, expected) =>
  expect(Math.abs(actual / expected - 1)).toBeLessThan(share);

/** The estimators' model: its frequencies, and its undamped response to a unit load of frequency ω. */
export async function solved(structure, where, more = {}, files = {}) {
  const loads = [{ ...where, signal: { kind: 'step', amplitude: 1, time: 0.01 } }];
  const document = { structure, loads, time: { duration: 0.2 }, ...more };
  const { model } = await prepareLoadedStructure(inputOf(document, files));
  const { eigenvalues, loadShapes, modeCount } = model;
  const read = (output, omega = 0) => {
    const { data } = outputMatrix(model, [output]);
    const modal = eigenvalues.map(
      (square, i) => (data[i] * loadShapes.data[i]) / (square - omega ** 2),
    );
    return sum(modal) + data.at(-1);
  };
  return { model, read, hertz: Array.from(eigenvalues.subarray(0, modeCount), hertzOf) };
}

/** What a study is refused with. */
export const faultOf = (work) =>
  Promise.resolve()
    .then(work)
    .then(
      () => expect.unreachable('it was not refused'),
      ({ message, fault }) => ({ message, place: fault.place }),
    );
