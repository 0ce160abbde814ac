// Which storeys a calibration tells apart, and what it says of those that it cannot.
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { filesIn, hotel, shakeTable, tower } from '../../scripts/real-studies';
import { calibrate } from '../../src/index';
import { range, sum } from '../../src/linalg/vector';
import { gaussianSource } from '../../src/signals/random';
import { groupLabel } from '../../src/studies/present/labels';
import { calibrationView } from '../../src/studies/present/views/calibration';
import { prepareStudy } from '../../src/studies/study';
import { hasSharedData, sharedData } from '../support/shared-data';
import { DAMAGED, mistaken, withinTwoDeviations } from './calibration-support';
import { inputOf } from './support';

const KNOWN = { calibration: { knownLoads: true } };
const rowsOf = ({ groups }) => groups.map(({ storeys }) => groupLabel(storeys)).join(' ');
const onEveryFloor = (code) =>
  range(8, 1)
    .map((floor) => code + floor)
    .join(' ');

/** A frame whose storeys stray from the belief as the prior supposes, with its own shaking and noise. */
async function randomFit(seed, layout, changes = {}) {
  const draw = gaussianSource(seed, 0);
  const overall = 0.2 * draw();
  const factors = range(8).map(() => Math.exp(overall + 0.2 * draw()));
  const loads = [{ at: 'ground', signal: { kind: 'earthquake', amplitude: 2.5, seed } }];
  const fit = await calibrate(mistaken(factors, layout, { loads, noise: { seed }, ...changes }));
  const inSeries = (storeys) => storeys.length / sum(storeys.map((one) => 1 / factors[one - 1]));
  return { ...fit, inSeries };
}

test('a group’s range holds its true stiffness in series about 19 times in 20', async () => {
  const errors = [];
  for (const [layout, changes] of [
    ['a4 a8'],
    ['a1 a4 a8'],
    ['d3 d5 d7 a1'],
    ['d3 d8', KNOWN],
    ['a8', KNOWN],
  ]) {
    for (const seed of range(16, 1)) {
      const { groups, inSeries } = await randomFit(seed, layout, changes);
      expect(groups.flatMap(({ storeys }) => storeys)).toEqual(range(8, 1));
      for (const { storeys, factor, deviation, determined } of groups) {
        if (determined && storeys.length > 1)
          errors.push(Math.log(factor / inSeries(storeys)) / deviation);
      }
    }
  }
  expect(errors.length).toBeGreaterThan(100);
  const within = (sigmas) =>
    errors.filter((error) => Math.abs(error) <= sigmas).length / errors.length;
  // Three standard errors of a share of 100, about the 95 % and the 68 % of a normal error.
  expect(within(2)).toBeGreaterThan(0.89);
  expect(Math.abs(within(1) - 0.68)).toBeLessThan(0.14);
});

describe.each([1, 2, 3])('in random frame %i', (seed) => {
  test.each(['a', 'd'])('a sensor "%s" on every floor leaves each storey alone', async (code) => {
    expect(rowsOf(await randomFit(seed, onEveryFloor(code)))).toBe('1 2 3 4 5 6 7 8');
  });

  test.each([2, 3, 5])('groups break at a sensor on floor %i', async (floor) => {
    const { groups } = await randomFit(seed, `d${floor} d8`, {
      ...KNOWN,
      noise: { seed, percent: 30 },
    });
    expect(groups.map(({ storeys }) => storeys.at(-1))).toContain(floor);
    expect(groups.length).toBeLessThan(6);
  });

  test('the storeys under the lowest accelerometer are one undetermined group', async () => {
    const { groups } = await randomFit(seed, 'a4 a6 a8');
    expect(groups[0]).toMatchObject({ storeys: [1, 2, 3, 4], determined: false });
    expect(groups.slice(1).some(({ determined }) => determined)).toBe(true);
  });
});

test('the readings decide, and not the layout alone', async () => {
  const under = async (percent) =>
    (await calibrate(mistaken(DAMAGED, 'd3 d8', { ...KNOWN, noise: { percent } }))).groups;
  expect(await under(0.01)).toHaveLength(8);
  expect((await under(20)).length).toBeLessThan(4);
  const drowned = { noise: { levels: { displacement: 100 } } };
  const { groups } = await calibrate(mistaken(DAMAGED, onEveryFloor('d'), drowned));
  expect(groups).toMatchObject([{ storeys: range(8, 1), determined: false }]);
});

test('a storey that stands alone has the values of its own', async () => {
  const { groups, stiffness, singledOut, reasons } = await calibrate(mistaken(DAMAGED, 'a2 a4 a6'));
  const third = groups.find(({ storeys }) => storeys.includes(3));
  expect([third.storeys, third.weakened, singledOut]).toEqual([[3], true, [3]]);
  expect(third.factor).toBeCloseTo(stiffness[2].factor, 12);
  expect(third.deviation).toBeCloseTo(stiffness[2].deviation, 12);
  expect(reasons.join(' ')).toContain('Storey 3 stands out');
});

test('damage that cannot be placed is laid to its group, and to no one storey', async () => {
  const { singledOut, reasons } = await calibrate(
    mistaken(DAMAGED.with(1, 0.5).with(2, 1), 'd3 d8', { ...KNOWN, noise: { percent: 20 } }),
  );
  expect(singledOut).toEqual([]);
  expect(reasons.join(' ')).toContain('Storeys 1 to 3 together stand out as weaker');
  expect(reasons.join(' ')).not.toMatch(/Storey \d stands out/);
});

test.each([1, 1e-12])(
  'unequal storeys count by their flexibility, in units of %d',
  async (unit) => {
    const frame = (values) => ({
      kind: 'shear-frame',
      mass: 6e5 * unit,
      stiffness: values.map((one) => one * 1e9 * unit),
    });
    const study = mistaken([], 'd2 d4', {
      ...KNOWN,
      structure: frame([2, 0.7, 1, 1]),
      model: { structure: frame([2, 1, 1, 1]) },
      noise: { percent: 50 },
    });
    const { summary, trueFactors } = calibrationView(await prepareStudy(inputOf(study)));
    const actual = (1 / 2 + 1) / (1 / 2 + 1 / 0.7);
    expect(summary.groups[0].storeys).toEqual([1, 2]);
    expect(withinTwoDeviations(summary.groups[0], actual)).toBe(true);
    expect(trueFactors[0].together).toBeCloseTo(actual, 10);
  },
);

test('storeys that are not fitted apart are one group', async () => {
  const calibration = { free: ['stiffness'] };
  const { groups } = await calibrate(
    mistaken(Array(8).fill(0.8), onEveryFloor('d'), { calibration }),
  );
  expect(groups).toMatchObject([{ storeys: range(8, 1), determined: true }]);
  expect(groups[0].factor).toBeCloseTo(0.8, 2);
});

describe.skipIf(!hasSharedData)('on real structures', () => {
  const fitOf = ({ folder, document }) =>
    calibrate({ ...document, ...KNOWN }, { files: filesIn(sharedData(join('measured', folder))) });

  test('the hotel’s two sensors give two groups, on which three earthquakes agree', async () => {
    const fits = [];
    for (const event of ['06', '13', '17']) fits.push(await fitOf(hotel(event)));
    expect(fits.map(rowsOf)).toEqual(Array(3).fill('1–2 3–6'));
    for (const { groups } of fits) {
      groups.forEach(({ factor, deviation, determined }, i) => {
        const first = fits[0].groups[i];
        const apart = { factor, deviation: Math.hypot(deviation, first.deviation) };
        expect([determined, withinTwoDeviations(apart, first.factor)]).toEqual([true, true]);
      });
    }
  });

  test('from too stiff a guess, no one storey of the hotel is blamed', async () => {
    const { weakened, singledOut, reasons } = await fitOf(hotel('06', 2e10));
    expect([weakened, singledOut]).toEqual([[3], []]);
    expect(reasons.join(' ')).not.toContain('Storey 3 stands out');
  });

  test('the shake table has a sensor on each floor, and the tower on two', async () => {
    expect(rowsOf(await fitOf(shakeTable('gm162s1')))).toBe('1 2 3');
    expect((await fitOf(tower)).groups).toHaveLength(2);
  });
});
