import { describe, expect, it } from 'vitest';
import { sensorsFrom } from '../../src/scenario/sensors';
import { diagnose } from '../../src/studies/diagnosis';
import { prepareLoadedStructure } from '../../src/studies/prepare/loaded-structure';
import { frameStudy, inputOf, matrixFile } from './support';

const loadsAt = (...positions) =>
  positions.map((at) => ({ at, signal: { kind: 'sine', amplitude: 1, omega: 8 } }));

async function diagnosisOf(layout, changes = {}, frame = 'relative', files = {}) {
  const plant = await prepareLoadedStructure(inputOf(frameStudy(layout, changes), files));
  return diagnose(plant, sensorsFrom(layout, frame));
}
const verdictOf = async (...args) => (await diagnosisOf(...args)).verdict;

const FORCED = { d2: 'sound', 'd2 a2': 'sound', v2: 'drifts', 'a2 a6': 'drifts', d4: 'unstable' };

describe('the verdict', () => {
  it.each(Object.entries(FORCED))(
    'on %s, with a force on floor 2, is %s',
    async (layout, verdict) => {
      expect(await verdictOf(layout)).toBe(verdict);
    },
  );

  it.each([[{}], [{ modes: 3 }], [{ modes: 3, residualVectors: true }]])(
    'under ground motion, on the model %j',
    async (model) => {
      for (const frame of ['relative', 'absolute']) {
        const changes = { loads: loadsAt('ground'), model };
        expect(await verdictOf('d3 d5 d7 a1', changes, frame)).toBe('sound');
      }
      expect(await verdictOf('v4 a1', { loads: loadsAt('ground'), model })).toBe('drifts');
    },
  );

  it('is not-invertible for two loads and one sensor, or two that read the same', async () => {
    expect(await verdictOf('d2', { loads: loadsAt(2, 6) })).toBe('not-invertible');
    expect(await verdictOf('d2 d2', { loads: loadsAt(2, 6) })).toBe('not-invertible');
    expect(await verdictOf('d2 d6', { loads: loadsAt(2, 6) })).toBe('sound');
  });

  it.each([
    [1e-9, 1],
    [1e9, 1],
    [1, 1e3],
    [1e-6, 1e-3],
  ])('is the same with masses %d and times %d times as large', async (mass, second) => {
    const changes = {
      structure: { kind: 'shear-frame', mass: 625e3 * mass, stiffness: (1e9 * mass) / second ** 2 },
      damping: { kind: 'rayleigh', alpha: 0.01 / second, beta: 0.01 * second },
      time: { step: 0.01 * second, duration: second, hold: 'same-step' },
      loads: [{ at: 2, signal: { kind: 'sine', amplitude: 1, omega: 8 / second } }],
    };
    for (const [layout, verdict] of Object.entries({ ...FORCED, 'd4 d6': 'sound' })) {
      expect(await verdictOf(layout, changes)).toBe(verdict);
    }
  });

  it.each([
    [
      'three storeys',
      { kind: 'shear-frame', mass: [2e3, 3e3, 1e3], stiffness: [4e6, 3e6, 1e6] },
      {},
      3,
    ],
    ['twenty storeys', { kind: 'shear-frame', storeys: 20 }, {}, 11],
    ['the tower', { kind: 'tower', modes: 50 }, { modes: 40 }, 25],
  ])('on %s depends on the kind of sensor at the load', async (_, structure, model, at) => {
    const changes = { structure, model, loads: loadsAt(at) };
    expect(await verdictOf(`d${at}`, changes)).toBe('sound');
    expect(await verdictOf(`v${at} a${at}`, changes)).toBe('drifts');
  });

  it('without damping drifts, at the frequencies of the frame held at the sensor', async () => {
    const changes = { damping: { kind: 'modal', ratio: 0 } };
    expect(await verdictOf('d2', changes)).toBe('drifts');
    // Undamped, a held load that alternates in sign displaces nothing at the samples.
    expect((await diagnosisOf('d1 d2 d8', changes)).reasons[0]).toMatch(/at 50 Hz/);
    expect(await verdictOf('d1 d2 v2 d8', changes)).toBe('sound');
  });

  it('with a rigid-body mode needs a displacement sensor', async () => {
    const files = {
      m: matrixFile([
        [2, 0, 0],
        [0, 1, 0],
        [0, 0, 3],
      ]),
      k: matrixFile([
        [900, -900, 0],
        [-900, 1300, -400],
        [0, -400, 400],
      ]),
    };
    const structure = { kind: 'matrices', mass: { file: 'm' }, stiffness: { file: 'k' } };
    const changes = { structure, damping: { kind: 'rayleigh', alpha: 0.01, beta: 0.01 } };
    expect(await verdictOf('d2 a2', changes, 'relative', files)).toBe('sound');
    expect(await verdictOf('v2', changes, 'relative', files)).toBe('drifts');
    expect(await verdictOf('a1 a2', changes, 'relative', files)).toBe('drifts');
  });

  it.each(['d4 d6', 'v5 d6', 'd5 d8', 'd8 a6'])(
    'counts the faint, farther sensor of %s',
    async (layout) => {
      expect(await verdictOf(layout)).toBe('sound');
    },
  );

  it('stays unstable where a second sensor shares the zero', async () => {
    expect(await verdictOf('d4 d4')).toBe('unstable');
  });
});

it.each(['v2', 'a2 a6', 'd4'])('names a sensor that cures %s', async (layout) => {
  const { cure, reasons } = await diagnosisOf(layout);
  expect(reasons[1]).toMatch(/^Add /);
  expect(await verdictOf(`${layout} ${cure.kind[0]}${cure.at}`)).toBe('sound');
});
