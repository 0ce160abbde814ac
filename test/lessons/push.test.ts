import { describe, expect, it } from 'vitest';
import { column } from '../../src/linalg/matrix';
import { peak, range, rms } from '../../src/linalg/vector';
import { fromLink, toFragment } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/parse';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { sensorsFrom } from '../../src/scenario/sensors';
import { uniformSource } from '../../src/signals/random';
import { outputHistory } from '../../src/studies/histories';
import { pushRecord } from '../../src/studies/push/keep';
import { prepareRig } from '../../src/studies/push/rig';
import { PushSession } from '../../src/studies/push/session';
import { prepareStudy } from '../../src/studies/study';

const studyOf = (id, changes = {}) =>
  parseScenario({ ...presetScenario(findPreset(id)), ...changes });
const rigFor = (scenario, settings = {}) =>
  prepareRig({ scenario, files: {} }, { method: 'latent', window: 20, ...settings });

/** A shove one way and a smaller one back, at a hand's pace on the screen. */
function shove({ step, slowdown }) {
  const bump = (t) => Math.exp(-((t / 0.3) ** 2));
  return range(Math.round(5 / step / slowdown)).map((k) => {
    const time = k * step * slowdown;
    return bump(time - 1.5) - 0.6 * bump(time - 2.5);
  });
}

async function missOn(scenario, settings = {}) {
  const rig = await rigFor(scenario, settings);
  const forces = shove(rig.outline);
  const { estimates } = new PushSession(rig).advance(forces);
  expect(estimates).toHaveLength(forces.length - rig.outline.window);
  return rms(estimates.map(({ force }, k) => force - forces[k]));
}

describe('the smoother follows a push', () => {
  it.each([
    ['hindsight', {}, {}],
    ['hindsight', {}, { position: 1, method: 'us' }],
    ['example', {}, { position: 5 }],
    ['case-2.3', {}, { position: 2 }],
    ['footbridge', {}, { position: 10 }],
    ['wind-turbine', {}, {}],
    [
      'hindsight',
      {
        structure: { kind: 'shear-frame', storeys: 3, mass: 2, stiffness: 9e4 },
        damping: { kind: 'modal', ratio: 0.02 },
        sensors: sensorsFrom('r1 a3'),
        time: { step: 0.001 },
      },
      {},
    ],
  ])('on %s %j %j', async (id, changes, settings) => {
    // An estimate of zero would miss by 0.32.
    expect(await missOn(studyOf(id, changes), settings)).toBeLessThan(0.06);
  });

  it('better with a wait, and worse with more noise', async () => {
    const usual = await missOn(studyOf('example'));
    expect(await missOn(studyOf('example'), { window: 0 })).toBeGreaterThan(2 * usual);
    expect(await missOn(studyOf('example', { noise: { percent: 30 } }))).toBeGreaterThan(
      1.5 * usual,
    );
  });

  it('alike in one piece or a frame at a time', async () => {
    const rig = await rigFor(studyOf('hindsight'));
    const [forces, session] = [shove(rig.outline), new PushSession(rig)];
    expect(forces.flatMap((force) => session.advance([force]).estimates)).toEqual(
      new PushSession(rig).advance(forces).estimates,
    );
  });
});

it('bends the frame as statics says under a steady full force', async () => {
  const damping = { kind: 'modal', ratio: 0.5 };
  const rig = await rigFor(
    studyOf('hindsight', { damping, sensors: sensorsFrom('d4 a4'), noise: { percent: 0 } }),
    { position: 4 },
  );
  const { pose, readings } = new PushSession(rig).advance(range(500).map(() => 1));
  expect(pose.map((share) => +share.toFixed(3))).toEqual([0.25, 0.5, 0.75, 1, 1, 1, 1, 1]);
  expect(readings.at(-1)[0] / ((4 * rig.outline.fullForce) / 1e9)).toBeCloseTo(1, 3);
});

it('foresees a poor estimate, and says why it cannot run', async () => {
  const { outline } = await rigFor(studyOf('example'), { position: 5, method: 'us' });
  expect(outline.typicalError).toBeGreaterThan(1);
  await expect(rigFor(studyOf('example', { sensors: [] }))).rejects.toThrow(
    /Add at least one sensor/,
  );
  await expect(rigFor(studyOf('footbridge'), { position: 20 })).rejects.toThrow(
    /A support takes all.*somewhere else/,
  );
  await expect(
    rigFor(studyOf('example', { structure: { kind: 'shear-frame', storeys: 80 } })),
  ).rejects.toThrow(/could not keep up.*Keep \d+ modes at most/);
});

describe('a kept push', () => {
  const keptAs = (scenario, forces, outline) => ({
    scenario: parseScenario({
      ...scenario,
      loads: [{ ...outline.site, signal: { kind: 'record', file: 'push.csv' } }],
      time: { ...scenario.time, duration: undefined },
    }),
    files: { 'push.csv': new TextEncoder().encode(pushRecord(forces, outline)) },
    view: {},
  });

  it('moves the study as it moved live, after a trip through a link', async () => {
    const scenario = studyOf('hindsight', { noise: { percent: 0 } });
    const rig = await rigFor(scenario);
    const forces = shove(rig.outline);
    const { readings } = new PushSession(rig).advance(forces);
    const { truth } = await prepareStudy(
      fromLink(toFragment(keptAs(scenario, forces, rig.outline))),
    );
    const kept = column(outputHistory(truth, scenario.sensors), 0);
    expect(peak(readings.map(([live], k) => live - kept[k])) / peak(kept)).toBeLessThan(1e-3);
  });

  it('fits in a link at its longest and roughest', async () => {
    const scenario = studyOf('example');
    const draw = uniformSource(1);
    const forces = range(6000).map(() => 2 * draw() - 1);
    expect(toFragment(keptAs(scenario, forces, (await rigFor(scenario)).outline))).not.toBeNull();
  });
});
