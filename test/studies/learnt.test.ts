// What one thread has learnt from the readings, another does not learn again.
import { beforeEach, expect, test, vi } from 'vitest';
import { sweepWindows } from '../../src/studies/analyses/sweep';
import { calibrate } from '../../src/studies/calibration';
import { caches } from '../../src/studies/execution/cache';
import { learnLoads } from '../../src/studies/load-learning';
import { locateLoads } from '../../src/studies/location';
import { runEstimator } from '../../src/studies/run/estimator';
import { prepareStudy } from '../../src/studies/study';
import { tuneByLikelihood } from '../../src/studies/tuning/likelihood';
import { tuneSensorNoise } from '../../src/studies/tuning/sensor-noise';
import { frameStudy, inputOf, matrixFile } from './support';
import { toRows } from '../../src/linalg/matrix';

vi.mock('../../src/studies/calibration', { spy: true });
vi.mock('../../src/studies/load-learning', { spy: true });
vi.mock('../../src/studies/location', { spy: true });
vi.mock('../../src/studies/tuning/likelihood', { spy: true });
vi.mock('../../src/studies/tuning/sensor-noise', { spy: true });

const LEARNERS = { calibrate, learnLoads, locateLoads, tuneByLikelihood, tuneSensorNoise };
const thoseThatRan = () =>
  Object.keys(LEARNERS).filter((name) => LEARNERS[name].mock.calls.length > 0);

function onAnotherThread() {
  caches.clear();
  vi.clearAllMocks();
}
beforeEach(onAnotherThread);

const FITTED = frameStudy('a1 a2 a3', {
  structure: { kind: 'shear-frame', storeys: 3 },
  loads: [{ at: 2, locate: true, signal: { kind: 'random', amplitude: 5000 } }],
  time: { step: 0.01, duration: 10 },
  model: { stiffnessError: 15 },
  calibration: {},
  estimators: [{ method: 'adaptive', window: 5 }],
});

async function runOf(input) {
  const study = await prepareStudy(input);
  const { score } = await runEstimator(study, input.scenario.estimators[0]);
  return { study, score, learnt: structuredClone(study.input.learnt) };
}

test('a sweep finds no place, fit, tuning or prior again, and agrees with the run', async () => {
  const input = inputOf(FITTED);
  const { study, score, learnt } = await runOf(input);
  expect(study.calibration.summary.applied).toBe(true);
  expect(thoseThatRan()).toEqual(['calibrate', 'learnLoads', 'locateLoads', 'tuneByLikelihood']);

  onAnotherThread();
  const { results } = await sweepWindows({ ...input, learnt }, [5]);
  expect(thoseThatRan()).toEqual([]);
  expect(results[0].total[0]).toBeCloseTo(score.errors.total, 10);

  // Nor do an output and a name change what was learnt.
  await runOf(inputOf({ ...FITTED, name: 'Other', outputs: [{ kind: 'drift', at: 1 }] }));
  expect(thoseThatRan()).toEqual([]);
});

test("a recording's noise levels are found once", async () => {
  const { problem } = await prepareStudy(inputOf(frameStudy('a1 a4')));
  const sensors = [1, 4].map((at, i) => ({
    kind: 'acceleration',
    at,
    column: i + 1,
    unit: 'm/s2',
  }));
  const measurements = { file: 'y.txt', step: 0.01 };
  const input = inputOf(
    { loads: [{ at: 2 }], sensors, measurements },
    { 'y.txt': matrixFile(toRows(problem.y)) },
  );
  const first = await prepareStudy(input);
  expect(thoseThatRan()).toContain('tuneSensorNoise');

  onAnotherThread();
  const second = await prepareStudy({ ...input, learnt: structuredClone(first.input.learnt) });
  expect([thoseThatRan(), second.noiseLevels]).toEqual([[], first.noiseLevels]);
});

test('what was learnt from other readings is ignored', async () => {
  const study = (percent) =>
    inputOf(frameStudy('a1 a4', { noise: { percent }, estimators: [{ method: 'latent' }] }));
  const [quiet, loud] = [await runOf(study(1)), await runOf(study(20))];
  expect(loud.score.parameters).not.toEqual(quiet.score.parameters);
  onAnotherThread();
  const { score } = await runOf({ ...study(20), learnt: quiet.learnt });
  expect(score.parameters).toEqual(loud.score.parameters);
});
