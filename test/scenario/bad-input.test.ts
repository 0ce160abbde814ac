import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/errors';
import { LIMITS } from '../../src/limits';
import { identity, toRows } from '../../src/linalg/matrix';
import { range } from '../../src/linalg/vector';
import { parseScenario } from '../../src/scenario/parse';
import { sensorsFrom } from '../../src/scenario/sensors';
import { runScenario } from '../../src/studies/present/report';
import { estimate } from '../../src/studies/raw-problem/estimate';
import { frameStudy, inputOf, textFile } from '../studies/support';

// No pair of its rows shows that it is indefinite, so only the search for its modes does.
const stiffness = [
  [1, 0.9, -0.9],
  [0.9, 1, 0.9],
  [-0.9, 0.9, 1],
];
const UNSTABLE = {
  format: 'hindsight-model',
  version: 1,
  points: ['a', 'b', 'c'].map((name) => ({ name })),
  matrices: { mass: toRows(identity(3)), stiffness },
};
const files = {
  'broken.txt': textFile('time (s),force (N)\n0,1\n0.01,2\n0.02,oops\n0.03,4\n'),
  'unstable.json': textFile(JSON.stringify(UNSTABLE)),
};
const frame = (values) => ({ structure: { kind: 'shear-frame', ...values } });
const record = (file) => ({ loads: [{ at: 2, signal: { kind: 'record', file } }] });

async function messageFor(changes) {
  const error = await (async () =>
    runScenario(inputOf(frameStudy('d1 d3 a2', changes), files)))().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

test.each([
  [{ sensors: [] }, /^sensors: there are none.*Add at least one/],
  [
    { structure: { kind: 'file', file: 'unstable.json' } },
    /^structure\.file \(unstable\.json\): The stiffness/,
  ],
  [{ loads: [] }, /^loads: there are none.*Put a load/],
  [
    { sensors: sensorsFrom('d1 d9') },
    /^sensors\[2\].at: there is no floor 9. Choose one from 1 to 8/,
  ],
  [{ sensors: sensorsFrom('d0') }, /^sensors\[1\].at must be at least 1, not 0/],
  [
    { loads: [{ at: 12, signal: { kind: 'step', amplitude: 1 } }] },
    /^loads\[1\].at: there is no floor 12. Choose/,
  ],
  [frame({ mass: 0 }), /^structure.mass must be more than 0, not 0/],
  [frame({ mass: [1, -2, 3] }), /^structure.mass\[2\] must be more than 0, not -2/],
  [
    frame({ storeys: 4, stiffness: [1, 2] }),
    /^structure.stiffness: it lists 2 values for 4 storeys. Give one/,
  ],
  [{ time: { step: 0 } }, /^time.step must be more than 0, not 0/],
  [{ time: { step: -0.01 } }, /^time.step must be more than 0/],
  [{ time: { step: NaN } }, /^time.step must be a number, not NaN/],
  [
    { estimators: [{ method: 'us', window: 300 }] },
    /^estimators\[1\].window: .* record of 300. Shorten the window/,
  ],
  [{ estimators: [{ method: 'magic' }] }, /^estimators\[1\].method must be one of "us"/],
  [{ model: { modes: 9 } }, /^model.modes: the structure has 8 modes, not 9. Keep fewer/],
  [{ noise: { per_cent: 5 } }, /^noise.per_cent is not a known field. Check its spelling/],
  [{ version: 2 }, /^version: .*newer Hindsight. Update/],
  [record('absent.txt'), /^loads\[1\].signal.file \(absent.txt\): The file is not here. Add it/],
  [record('broken.txt'), /^loads\[1\].signal.file \(broken.txt\): .*[Ll]ine 4/],
])('%j names the field and the cure', async (changes, message) => {
  expect(await messageFor(changes)).toMatch(message);
});

describe('past a limit, the refusal comes before any large array', () => {
  const many = (count, entry) => range(count).map(entry);
  const long = { duration: 10_000 };

  /** The most numbers in any one array of doubles that `work` makes. */
  async function largestArrayIn(work) {
    const original = Float64Array;
    let largest = 0;
    globalThis.Float64Array = new Proxy(original, {
      construct(target, parameters) {
        if (typeof parameters[0] === 'number') largest = Math.max(largest, parameters[0]);
        return new target(...parameters);
      },
    });
    try {
      await work();
    } finally {
      globalThis.Float64Array = original;
    }
    return largest;
  }

  test('which a study within the limits does make', async () => {
    const input = inputOf(frameStudy('d2', { time: { duration: 100 }, estimators: [] }));
    expect(await largestArrayIn(() => runScenario(input))).toBeGreaterThanOrEqual(10_000 * 17);
  });

  test.each([
    [
      'storeys',
      frame({ storeys: LIMITS.degreesOfFreedom + 1 }),
      /^structure.storeys must be at most/,
    ],
    [
      'listed storeys',
      frame({ mass: many(LIMITS.degreesOfFreedom + 1, () => 1) }),
      /^structure: it lists 100001 storeys/,
    ],
    ['modes', { model: { modes: LIMITS.modes + 1 } }, /^model.modes must be at most/],
    ['samples', { time: { duration: 1e9 } }, /^time: .* makes 1\d+ samples/],
    ['a tiny step', { time: { step: 1e-30 } }, /^time: .*Change time.duration or time.step/],
    [
      'the window',
      { estimators: [{ method: 'us', window: LIMITS.window + 1 }] },
      /^estimators\[1\].window must be at most/,
    ],
    [
      'sensors',
      { sensors: many(LIMITS.sensors + 1, () => ({ kind: 'velocity', at: 1 })) },
      /^sensors must be a list of at most/,
    ],
    [
      'values',
      { sensors: many(LIMITS.documentValues, () => 0) },
      /^The scenario holds more than \d+ values, in .sensors/,
    ],
    [
      'nesting',
      { name: many(1e5, () => 0).reduce((inner) => [inner], 0) },
      /^The scenario is nested more than 16 deep/,
    ],
    [
      'samples × modes',
      { ...frame({ storeys: 50_000, modes: 200 }), time: long },
      /^time.duration: 1000000 samples of 401 states/,
    ],
    [
      'samples × sensors',
      { sensors: many(100, () => ({ kind: 'velocity', at: 1 })), time: long },
      /1000000 samples of 100 sensors/,
    ],
    [
      'samples × estimators',
      { estimators: many(20, () => ({ method: 'uf' })), time: long },
      /^estimators: the histories of 20/,
    ],
    [
      'modes × sensors × window',
      {
        ...frame({ storeys: 300, modes: 300 }),
        sensors: many(300, (i) => ({ kind: 'velocity', at: i + 1 })),
        time: { duration: 100 },
        estimators: [{ method: 'us', window: 1000 }],
      },
      /^estimators\[1\]: .* GB of memory, and the limit is 2 GB/,
    ],
  ])('%s', async (_, changes, message) => {
    const largest = await largestArrayIn(async () =>
      expect(await messageFor(changes)).toMatch(message),
    );
    expect(largest).toBeLessThan(1000);
  });

  test('samples × states, in a problem', async () => {
    const square = many(400, (i) => many(400, (j) => Number(i === j)));
    const problem = {
      ...{ method: 'dkf', A: square, Q: square, G: many(400, () => [1]), C: [square[0]] },
      ...{ H: [[1]], R: [[1]], Qp: [[1]], y: many(170_000, () => [0]) },
    };
    const refuse = () =>
      expect(() => estimate(problem)).toThrow(/^y: 170000 samples of 401 states/);
    expect(await largestArrayIn(refuse)).toBeLessThan(1000);
  });
});

test('with measurements, latent uses the whole record unless it names a window', () => {
  const { estimators } = parseScenario({
    loads: [{ at: 1 }],
    measurements: { file: 'data.csv' },
    estimators: [{ method: 'latent' }, { method: 'latent', window: 5 }, { method: 'us' }],
  });
  expect(estimators.map(({ window }) => window)).toEqual(['all', 5, undefined]);
});
