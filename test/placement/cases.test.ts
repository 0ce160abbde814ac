// Several load cases, of which the worst counts.
import { expect, test } from 'vitest';
import { place, preset, readLink } from '../../src';
import { range } from '../../src/linalg/vector';
import { fromStudyFile, toStudyFile } from '../../src/scenario/bundle';
import { toFragment } from '../../src/scenario/link';
import { measureOwnLayout } from '../../src/studies/placement';
import { POINTS } from '../formats/models/samples';
import { frameStudy, inputOf, matrixFile, textFile } from '../studies/support';

const force = (at, seed = 1) => ({ at, signal: { kind: 'random', amplitude: 5000, seed } });
const quake = (direction?) => ({
  at: 'ground',
  direction,
  signal: { kind: 'earthquake', amplitude: 2 },
});
const FRAME = frameStudy('a2', { estimators: [{ method: 'latent' }] });

/** The answer's sensors, under each case as the study's own loads. */
async function aimedAlone(document, { cases, ...request }, sensors, files = {}) {
  const aims = [];
  for (const loads of cases) {
    const input = inputOf({ ...document, loads, sensors }, files);
    aims.push((await measureOwnLayout(input, request)).aimed);
  }
  return aims;
}

test.each([
  ['on the right model', {}],
  ['after a loss', { robust: true, count: 4 }],
  ['in doubt', { doubt: 10, candidates: [2, 5, 8].map((at) => ({ kind: 'velocity', at })) }],
])('the aim is that of the worst case alone, %s', async (_, changes) => {
  const cases = [[force(7)], [force(2), force(5, 2)], [quake()]];
  const request = { cases, count: 3, frame: 'absolute', ...changes };
  const { aimed, sensors } = await place(FRAME, request);
  expect(aimed / Math.max(...(await aimedAlone(FRAME, request, sensors)))).toBeCloseTo(1, 9);
});

test('a layout for ground motion in x and in y sees both', async () => {
  const building = { ...preset('twisting-building'), time: { step: 0.02, duration: 4 } };
  const request = { cases: [[quake('x')], [quake('y')]], count: 2, kinds: ['acceleration'] };
  const found = await place(building, request);
  expect(found.sensors.map(({ direction }) => direction).sort()).toEqual(['x', 'y']);
  const aims = await aimedAlone(building, request, found.sensors);
  expect(found.worstCase).toBe(1 + aims.indexOf(Math.max(...aims)));
});

test('a record that only a case names travels in a link and a study file', async () => {
  const rows = range(300).map((k) => `${k / 100},${Math.sin((k * k) / 900).toFixed(4)}`);
  const files = { 'g.csv': textFile(['time (s),g (m/s2)', ...rows].join('\n')) };
  const cases = [[force(7)], [{ at: 'ground', signal: { kind: 'record', file: 'g.csv' } }]];
  const input = inputOf({ ...FRAME, placement: { cases, count: 2 } }, files);
  const bundle = { ...input, view: {} };
  const direct = await place(input.scenario, {}, { files });
  for (const sent of [readLink(toFragment(bundle)), fromStudyFile(toStudyFile(bundle))])
    expect(await place(sent.scenario, {}, { files: sent.files })).toEqual(direct);
  await expect(place(input.scenario)).rejects.toThrow(/^placement\.cases\[2\]\[1\]\.signal\.file/);
});

test("a case may name an upload's points", async () => {
  const diagonal = (values) => values.map((value, i) => values.map((_, j) => (i === j) * value));
  const stiffness = [
    [200, 0, -100, 0],
    [0, 800, 0, -400],
    [-100, 0, 100, 0],
    [0, -400, 0, 400],
  ];
  const [M, K] = [diagonal([2, 2, 1, 1]), stiffness].map(matrixFile);
  const structure = {
    kind: 'matrices',
    mass: { file: 'M' },
    stiffness: { file: 'K' },
    points: 'P',
  };
  const placed = (cases) =>
    place({ ...FRAME, structure }, { cases, count: 2 }, { files: { M, K, P: textFile(POINTS) } });
  expect(await placed([[force('top x')], [force('low y')]])).toEqual(
    await placed([[force(3)], [force(2)]]),
  );
  await expect(placed([[force(3)], [force('roof')]])).rejects.toThrow(
    /^placement\.cases\[2\]\[1\]/,
  );
});

test('pinned values are kept, but for a list of another length', async () => {
  const estimators = [{ method: 'latent', amplitude: 4000, timeScale: [0.3] }];
  const under = (loads) => place({ ...FRAME, estimators }, { cases: [loads], count: 2 });
  const [one, two] = [await under([force(7)]), await under([force(2), force(5, 2)])];
  expect(one.parameters).toMatchObject({ amplitude: [4000], timeScale: [0.3] });
  expect(two.parameters.amplitude).toEqual([4000, 4000]);
  expect(two.parameters.timeScale).not.toContain(0.3);
  expect(two.notes.join()).toMatch(/pins the size/);
});

test.each([
  [[], /^placement\.cases\[2\]: there are none/],
  [[{ at: 3 }], /^placement\.cases\[2\]\[1\]\.signal: it is missing/],
  [[force(3), force(12)], /^placement\.cases\[2\]\[2\]\.at: there is no floor 12/],
  [[quake('y')], /^placement\.cases\[2\]\[1\]\.direction/],
])('a bad case is named: %j', async (loads, message) => {
  await expect(place(FRAME, { cases: [[force(7)], loads] })).rejects.toThrow(message);
});
