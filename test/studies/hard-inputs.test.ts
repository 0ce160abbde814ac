import { describe, expect, test } from 'vitest';
import { allFinite } from '../../src/linalg/vector';
import { worded } from '../../src/messages';
import { diagnose } from '../../src/studies/diagnosis';
import { deviationsAt, historiesAt } from '../../src/studies/histories';
import { EVERY_METHOD, frameStudy, matrixFile, runAll } from './support';

const files = {
  // Three masses in a row, joined by springs and held by nothing.
  mass: matrixFile([
    [1e3, 0, 0],
    [0, 1e3, 0],
    [0, 0, 1e3],
  ]),
  free: matrixFile([
    [1e6, -1e6, 0],
    [-1e6, 2e6, -1e6],
    [0, -1e6, 1e6],
  ]),
  // The third is joined to the ground alone.
  apart: matrixFile([
    [2e6, -1e6, 0],
    [-1e6, 1e6, 0],
    [0, 0, 1e6],
  ]),
  // And here it shares a frequency with the other two.
  twins: matrixFile([
    [2e6, -1e6, 0],
    [-1e6, 2e6, 0],
    [0, 0, 1e6],
  ]),
};
const chain = (file) => ({
  structure: { kind: 'matrices', mass: { file: 'mass' }, stiffness: { file } },
});

/** A method alone, with the hold that it assumes. Where it answers, every number is finite. */
async function outcomeOf({ estimator, hold }, layout, { time, ...changes } = {}) {
  const {
    study,
    runs: [run],
  } = await runAll(
    frameStudy(layout, {
      time: { duration: 2, hold, ...time },
      estimators: [{ ...estimator, processNoise: 0 }],
      ...changes,
    }),
    files,
  );
  if (!run.refused) {
    const numbers = [
      historiesAt(run.response, { sites: [1, 2, 3].map((at) => ({ at })) }),
      deviationsAt(study.model, run.uncertainty, { sites: [1, 2, 3].map((at) => ({ at })) }),
    ];
    expect(numbers.flatMap(Object.values).every(({ data }) => allFinite(data))).toBe(true);
    expect(allFinite(Object.values(run.score.errors))).toBe(true);
  }
  return { study, ...run };
}

/** The band covers the error. That of `dkf` leaves out the state's error, so it must have a caveat. */
function expectHonest({ score }) {
  if (score.method === 'dkf') expect(score.caveats.join(' ')).toMatch(/band holds only/);
  else expect(score.coverage).toBeGreaterThan(0.85);
}

describe.each([
  ['0 % noise', 'd1 d3', { noise: { percent: 0 } }],
  ['duplicate sensors', 'd2 d2 v2 v2', {}],
  ['duplicate sensors without noise', 'd2 d2 v2 v2', { noise: { percent: 0 } }],
  ['no damping', 'd2 d7', { damping: { kind: 'modal', ratio: 0 } }],
  // The drift swells the RMS that the noise is a share of.
  ['a rigid-body mode', 'v1 v3', { ...chain('free'), noise: { percent: 1 } }],
  [
    'modes above the Nyquist frequency',
    'd2 d7',
    { structure: { kind: 'shear-frame', stiffness: 1e11 } },
  ],
])('with %s', (condition, layout, changes) => {
  test.each(EVERY_METHOD)('$name follows the load', async (entry) => {
    const outcome = await outcomeOf(entry, `${layout} ${entry.layout.slice(-2)}`, changes);
    expect(outcome.refused).toBeUndefined();
    expectHonest(outcome);
    // An estimate of zero would score 0.4 on the load, and above 1.3 on the displacements.
    const { input, displacement } = outcome.score.errors;
    const isDual = entry.name === 'dkf';
    expect(input).toBeLessThan(isDual && condition === 'no damping' ? 0.3 : 0.2);
    expect(displacement).toBeLessThan(isDual ? 1.2 : 0.2);
  });
});

describe.each([
  ['floors 7 and 8 at a step of 0.001 s', 'd7 d8', { time: { step: 0.001, duration: 1 } }],
  ['floors 3, 5 and 7 at a step of 0.001 s', 'd3 d5 d7', { time: { step: 0.001, duration: 1 } }],
  ['an unstable layout', 'd8', {}],
])('with %s', (_, layout, changes) => {
  const applicable = EVERY_METHOD.filter(({ name }) => name !== 'dkf' && !name.endsWith('-df'));

  test.each(applicable)('$name answers within its band, or names the cause', async (entry) => {
    const outcome = await outcomeOf(entry, layout, changes);
    if (['latent', 'akf', 'kf'].includes(entry.name)) expect(outcome.refused).toBeUndefined();
    if (outcome.refused)
      expect(worded(outcome.refused)).toMatch(/(lost all precision|diverged).*use latent/);
    else expect(outcome.score.coverage).toBeGreaterThan(0.85);
  });
});

const [us] = EVERY_METHOD;

test('an unstable layout is called so, with a sensor that cures it', async () => {
  const { study } = await outcomeOf(us, 'd8');
  const { verdict, cure } = diagnose(study, study.sensors);
  expect(verdict).toBe('unstable');
  expect((await outcomeOf(us, `d8 ${cure.kind[0]}${cure.at}`)).refused).toBeUndefined();
});

test('modes above the Nyquist frequency get a note', async () => {
  const { study } = await outcomeOf(us, 'd2 a2', {
    structure: { kind: 'shear-frame', stiffness: 1e11 },
  });
  expect(study.notes.join(' ')).toMatch(/6 of the estimator's 8 modes lie above the 50 Hz/);
});

test.each([
  { kind: 'sine', amplitude: 0, omega: 8 },
  { kind: 'random', amplitude: 0 },
  { kind: 'earthquake', amplitude: 0 },
  { kind: 'step', amplitude: 1, time: 100 },
])('a zero load is refused by name: %j', async (signal) => {
  await expect(outcomeOf(us, 'd2', { loads: [{ at: 2, signal }] })).rejects.toThrow(
    /^loads\[1\].signal: it is zero at every sample/,
  );
});

test('a sensor that never moves is refused by name, and is harmless once given a noise', async () => {
  await expect(outcomeOf(us, 'd2 a2 d3', chain('apart'))).rejects.toThrow(
    /^sensors\[3\]: point 3 never moves/,
  );
  const { sensors } = frameStudy('d2 a2');
  const without = await outcomeOf(us, 'd2 a2', chain('apart'));
  const still = { kind: 'displacement', at: 3, noise: 1e-6 };
  const { score } = await outcomeOf(us, 'd2', { ...chain('apart'), sensors: [...sensors, still] });
  expect(score.errors.total / without.score.errors.total).toBeCloseTo(1, 8);
});

test.each(['apart', 'twins'])(
  'a load that no sensor can feel is refused by name: %s',
  async (file) => {
    const sensors = [{ kind: 'displacement', at: 3, noise: 1e-6 }];
    await expect(outcomeOf(us, 'd3', { ...chain(file), sensors })).rejects.toThrow(
      /^loads\[1\].at: no sensor can feel this load/,
    );
  },
);

test('fewer sensors than loads refuses the unbiased methods, and latent still runs', async () => {
  const loads = [2, 5].map((at) => ({ at, signal: { kind: 'random', amplitude: 5000 } }));
  const { runs } = await runAll(
    frameStudy('a2', { loads, estimators: [{ method: 'us' }, { method: 'latent' }] }),
  );
  expect(worded(runs[0].refused)).toMatch(/has 1 sensor for 2 loads. Add sensors/);
  // One sensor cannot tell the loads apart, but it shows the motion. An estimate of zero would score 3.8.
  expect(runs[1].score.errors.displacement).toBeLessThan(2);
});
