import { describe, expect, test } from 'vitest';
import { sensorsFrom } from '../../src/scenario/sensors';
import {
  aimShown,
  answerSentence,
  doubtSentence,
  floorSentence,
  ownOnCurve,
  ownSentence,
  payingSentence,
} from '../../src/studies/present/placement/reading';

const shown = { name: 'Σδ', scale: 1, unit: '' };
const [byCount, byCost] = [false, true].map((one) => ({ shown, byCost: one }));
const plain = (text) => text.replaceAll('\u00a0', ' ');
const layoutOf = (count, code = 'd') =>
  sensorsFrom(Array.from({ length: count }, (_, i) => `${code}${i + 1}`).join(' '));

/** `errors` are by count. Each sensor costs 100, and the answer has two. */
function foundWith(errors, changes = {}) {
  const curve = Object.entries(errors).map(([count, aimed]) => ({
    count: +count,
    cost: 100 * count,
    sensors: layoutOf(+count),
    aimed,
    floor: 0,
  }));
  const schedule = [{ price: 100 }, { price: 100 }];
  return { ...curve.find(({ count }) => count === 2), schedule, curve, ...changes };
}
const own = (count, aimed, cost = 100 * count) => ({
  sensors: layoutOf(count, 'a'),
  count,
  aimed,
  cost,
});
const FOUND = foundWith({ 1: 0.8, 2: 0.4, 3: 0.2, 5: 0.19 });

describe("the user's own layout", () => {
  // prettier-ignore
  test.each([
    [own(3, 0.5), byCount, 'Yours gives 0.500, which is 2.5 times the error of the best found with 3.'],
    [own(2, 0.5), byCount, 'Yours gives 0.500, which is 25 % more error than the best found with 2.'],
    [own(2, 0.3), byCount, 'Yours gives 0.300, which is 25 % less error than the best found with 2.'],
    [own(2, 0.401), byCount, 'Yours gives 0.401, which is about the same error as the best found with 2.'],
    [own(4, 0.3), byCount, 'Yours gives 0.300, and the curve has no layout with 4 sensors to compare it with.'],
    [own(2, null), byCount, 'Your own layout gives no estimate by this measure.'],
    [{ ...own(2, 0.4), sensors: layoutOf(2) }, byCount, 'Yours is the best found with 2.'],
    // The same slots, with noisier instruments.
    [{ ...own(2, 0.6), sensors: layoutOf(2) }, byCount, 'Yours gives 0.600, which is 50 % more error than the best found with 2.'],
    [own(1, 0.3, 450), byCost, 'Yours costs 450 and gives 0.300, which is 50 % more error than the best found for 300.'],
    [own(1, 0.9, 50), byCost, 'Yours costs 50 and gives 0.900, and the curve has no layout for so little to compare it with.'],
  ])('is compared only with its like: %#', (layout, terms, sentence) => {
    expect(plain(ownSentence(FOUND, layout, terms))).toBe(sentence);
  });

  test('has a cost only as far as the catalogue gives one', () => {
    const priced = (kind, prices) => ({
      ...byCost,
      request: { catalogue: [{ name: 'A', kind, price: 150 }], prices },
    });
    const layout = own(2, 0.8, 300);
    const bought = {
      ...layout,
      sensors: layout.sensors.map((one) => ({ ...one, instrument: 'A' })),
    };
    const sentence = (...given) => plain(ownSentence(FOUND, ...given));
    expect(sentence(bought, priced('acceleration'))).toMatch(/^Yours costs 300 /);
    expect(sentence(layout, priced('acceleration'))).toMatch(/^Yours costs about 300 /);
    expect(sentence(layout, priced('strain', { acceleration: 150 }))).toMatch(/^Yours costs about/);
    expect(sentence(layout, priced('strain'))).toBe(
      'Yours gives 0.800, which is 2 times the error of the best found. Its cost is not known, so it is not on the curve.',
    );
    expect(ownOnCurve(layout, priced('strain'))).toBeUndefined();
    expect(ownOnCurve(layout, { ...priced('strain'), byCost: false })).toBe(layout);
  });

  test('is what the answer adds to, where it is kept', () => {
    const found = { ...FOUND, cost: 100, schedule: [{ price: 0, kept: true }, { price: 100 }] };
    expect(answerSentence(found, byCost)).toBe(
      'The best layout found adds 1 sensor at a cost of 100, and its Σδ is 0.400.',
    );
    expect(plain(ownSentence(found, own(1, 0.8), byCount))).toBe(
      'That is 50 % less error than your layout alone, which gives 0.800.',
    );
  });
});

// prettier-ignore
test.each([
  [{ floor: 0 }, ''],
  [{ floor: 0.4 }, 'No layout that meets the request does better than the best found.'],
  // 4.25 % is rounded up, so that the claim holds.
  [{ floor: 0.383 }, 'No layout that meets the request can beat the best found by more than 5 %.'],
  [{ floor: 0.1 }, 'No layout that meets the request goes below 0.100.'],
  // Where only one layout meets the request, its own figure is the floor.
  [{ floor: 0.4, doubt: 10 }, 'No layout that meets the request does better than the best found.'],
  [{ floor: 0.383, doubt: 10 }, 'Even on an exact model, no layout that meets the request goes below 0.383.'],
])('the floor promises no gain: %#', (changes, sentence) => {
  expect(plain(floorSentence({ ...FOUND, ...changes }, byCount))).toBe(sentence);
});

// prettier-ignore
test.each([
  [{ 1: 0.8, 2: 0.4, 3: 0.2, 5: 0.19 }, byCount, 'More sensors pay little beyond 3: going on to 5 takes 5.0 % off the error.'],
  [{ 1: 0.8, 2: 0.4, 3: 0.2 }, byCount, 'More sensors still pay at 3, where the curve ends.'],
  [{ 1: 0.8, 2: 0.4, 3: 0.5, 4: 0.45 }, byCount, 'More sensors stop paying at 2: up to 4, nothing clearly better was found.'],
  // A level stretch is no end, if the curve falls after it.
  [{ 1: 0.8, 2: 0.8, 3: 0.2, 4: 0.2 }, byCount, 'More sensors stop paying at 3: up to 4, nothing clearly better was found.'],
  [{ 1: 0.8, 2: 0.4, 8: 0.3 }, byCost, 'More sensors pay little beyond a cost of 200: going on to a cost of 800 takes 25 % off the error.'],
  [{ 2: 0.4 }, byCount, ''],
])('where more sensors stop paying is read from the curve as it is: %#', (errors, terms, sentence) => {
  expect(plain(payingSentence(foundWith(errors), terms))).toBe(sentence);
});

test('a figure that is the worst of several says so', () => {
  expect(answerSentence(FOUND, { ...byCount, request: { robust: true, cases: [[], []] } })).toMatch(
    /0\.400 in the worst load case after the worst loss of one\.$/,
  );
});

test('only figures from real runs are called so', () => {
  const spread = { mean: 0.4, least: 0.2, most: 0.7, models: 8 };
  const said = (changes) => plain(doubtSentence({ ...FOUND, ...changes }, 'the smoother'));
  expect(said({})).toMatch(/predicted.*exact/);
  expect(said({ doubt: 10, spread })).toMatch(/10 % wrong.*real runs.* 8 wrong models[^.]*\.$/);
  expect(said({ doubt: 10, spread: { ...spread, mean: 0.3 } })).toMatch(/prediction.*counts/);
});

test("the error in the load is a mean over a case's loads, unless the cases differ in number", () => {
  const scaleFor = (...counts) =>
    aimShown({ loads: [{}], placement: { aim: 'input', cases: counts.map((n) => Array(n)) } }, {});
  expect(scaleFor(2, 2)).toMatchObject({ name: 'error in the load', scale: 50 });
  expect(scaleFor(1, 2)).toMatchObject({ name: "sum of the loads' errors", scale: 100 });
});
