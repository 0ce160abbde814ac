// Strains and stresses on the two faces of a beam.
import { describe, expect, test } from 'vitest';
import { calibrate, run } from '../../src/index';
import { column } from '../../src/linalg/matrix';
import { parseScenario } from '../../src/scenario/parse';
import { slotName } from '../../src/scenario/sensors';
import { correlation } from '../../src/signals/statistics';
import { outputHistory } from '../../src/studies/histories';
import { slotEffects } from '../../src/studies/placement';
import { prepareStudy } from '../../src/studies/study';
import { measured, recorded } from './calibration-support';
import { inputOf } from './support';

const [LENGTH, RIGIDITY, FIBRE, MODULUS] = [12, 2e9, 0.2, 2.1e11];
const beam = (supports, bendingStiffness = RIGIDITY) => ({
  kind: 'beam',
  ...{ length: LENGTH, bendingStiffness, fibre: FIBRE, modulus: MODULUS, supports },
  massPerLength: 500,
  modes: 4,
});
const PINS = [0, LENGTH].map((x) => ({ x, kind: 'pinned' }));
const gauge = (x, face?) => ({ kind: 'strain', x, face });
const span = (sensors, changes = {}) => ({
  structure: beam(PINS),
  loads: [{ x: 4.8, signal: { kind: 'random', amplitude: 1e4, high: 60 } }],
  sensors,
  time: { step: 0.004, duration: 4 },
  estimators: [{ method: 'latent' }],
  ...changes,
});

describe('under a slow positive force', () => {
  const FORCE = 1e5;
  /** Each output of the truth, at the sample where the force is largest. */
  async function atFullForce(structure, x, outputs) {
    const loads = [{ x, signal: { kind: 'sine', amplitude: FORCE, omega: 0.1 } }];
    const time = { step: 0.1, duration: 20 };
    const { truth } = await run(span([gauge(3)], { structure, loads, time, outputs }), {
      histories: true,
    });
    const forces = truth.input.flat();
    return truth.outputs[forces.indexOf(Math.max(...forces))];
  }

  test('a span sags, and is in tension at the bottom', async () => {
    const stress = (face) => ({ kind: 'stress', x: 3, face });
    const outputs = [
      gauge(3, 'bottom'),
      gauge(3, 'top'),
      gauge(3),
      ...['bottom', 'top'].map(stress),
    ];
    const strain = ((FORCE / 2) * 3 * FIBRE) / RIGIDITY;
    const found = await atFullForce(beam(PINS), 6, outputs);
    [1, -1, -1, MODULUS, -MODULUS].forEach((factor, i) =>
      expect(found[i] / (factor * strain)).toBeCloseTo(1, 2),
    );
  });

  test('a cantilever hogs, and is in tension at the top', async () => {
    const clamped = beam([{ x: 0, kind: 'clamped' }]);
    const [top, bottom] = await atFullForce(clamped, LENGTH, [gauge(2, 'top'), gauge(2, 'bottom')]);
    const strain = (FORCE * (LENGTH - 2) * FIBRE) / RIGIDITY;
    expect(top / strain).toBeCloseTo(1, 2);
    expect(bottom / strain).toBeCloseTo(-1, 2);
  });
});

async function noisesOf(sensors) {
  const { problem, truth } = await prepareStudy(inputOf(span(sensors)));
  return sensors.map((sensor, j) => {
    const clean = outputHistory(truth, [sensor]).data;
    return column(problem.y, j).map((value, k) => value - clean[k]);
  });
}

test('each face has noise of its own, whatever else is at that place', async () => {
  const gauges = [gauge(3, 'top'), gauge(3, 'bottom'), gauge(3)];
  expect(gauges.map(slotName)).toEqual(['s@3/top', 's@3/bottom', 's@3']);
  const together = await noisesOf(gauges);
  for (const [i, one] of gauges.entries()) {
    expect(together[i]).toEqual((await noisesOf([one]))[0]);
    expect(Math.abs(correlation(together[i], together[(i + 1) % 3]))).toBeLessThan(0.15);
  }
});

describe('a recording of gauges on opposite faces', () => {
  const gauges = [gauge(3, 'top'), gauge(6.6, 'bottom'), gauge(9, 'bottom')];
  const believing = async (structure, calibration?) => {
    const simulation = span(gauges, { model: { structure } });
    return [measured(simulation, calibration), { files: { 'a.csv': await recorded(simulation) } }];
  };

  test('calibrates the beam', async () => {
    const [document, options] = await believing(beam(PINS, 1.5 * RIGIDITY), { knownLoads: true });
    const { applied, parameters } = await calibrate(document, options);
    expect(applied).toBe(true);
    expect(1.5 * parameters.find(({ name }) => name === 'stiffness').value).toBeCloseTo(1, 1);
  });

  test('locates the load', async () => {
    const [document, options] = await believing(beam(PINS));
    const { locations } = await run({ ...document, loads: [{ locate: true }] }, options);
    expect(Math.abs(locations[0].best - 4.8)).toBeLessThan(0.3);
  });

  test('predicts a held-out gauge with the sign of its face', async () => {
    const [document, options] = await believing(beam(PINS));
    const agreementAs = async (face) => {
      const sensors = document.sensors.with(2, { ...document.sensors[2], face, holdOut: true });
      return (await run({ ...document, sensors }, options)).results[0].agreement.at(-1);
    };
    const [right, wrong] = [await agreementAs('bottom'), await agreementAs('top')];
    expect(right.face).toBe('bottom');
    expect(right.correlation).toBeGreaterThan(0.95);
    expect(wrong.correlation).toBeCloseTo(-right.correlation, 10);
  });
});

test('placement prices the loss of each face apart', async () => {
  const gauges = [gauge(3, 'top'), gauge(3, 'bottom')];
  const { aim, slots } = await slotEffects(inputOf(span(gauges)));
  const placed = slots.filter((slot) => slot.placed);
  expect(placed.map(({ sensor }) => sensor)).toEqual(gauges);
  expect(placed[0].aim).toBeGreaterThan(aim);
  expect(placed[1].aim / placed[0].aim).toBeCloseTo(1, 6);
});

test.each([
  ['sensors', { kind: 'tilt', x: 3 }],
  ['sensors', { kind: 'combination', weights: [{ x: 3, weight: 1 }] }],
  ['outputs', { kind: 'moment', x: 3 }],
])('a face is refused among the %s on %j', (list, item) => {
  expect(() => parseScenario(span([gauge(3)], { [list]: [{ ...item, face: 'top' }] }))).toThrow(
    `${list}[1].face: only a strain or a stress on a beam has a face. Remove it.`,
  );
});
