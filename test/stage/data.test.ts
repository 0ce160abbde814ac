import { describe, expect, test } from 'vitest';
import { geometryOf } from '../../src/kinds';
import { peak } from '../../src/linalg/vector';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { hasShape, pointGeometry } from '../../src/structure/geometry';
import { gaugesOf } from '../../src/structure/member-forces';
import { shapeOf, stagedOf } from '../../src/structure/staged';
import { outputHistory } from '../../src/studies/histories';
import { frameAt, valuesIn } from '../../src/studies/present/views/modal-frames';
import {
  memberForces,
  modeShapeOf,
  readingOfOutput,
  stageSway,
} from '../../src/studies/present/views/stage';
import { prepareRig } from '../../src/studies/push/rig';
import { PushSession } from '../../src/studies/push/session';
import { runEstimator } from '../../src/studies/run/estimator';
import { outputResults } from '../../src/studies/scoring/outputs';
import { prepareStudy } from '../../src/studies/study';
import { expectWithin, solved, STEEL } from '../frameworks/support';

function shortened(id) {
  const scenario = presetScenario(findPreset(id));
  const estimators = [{ method: 'us', window: 5, processNoise: 0 }];
  return {
    scenario: { ...scenario, estimators, time: { ...scenario.time, duration: 3 } },
    files: {},
  };
}

async function inFrontOf(id) {
  const input = shortened(id);
  const study = await prepareStudy(input);
  return { study, run: await runEstimator(study, input.scenario.estimators[0]) };
}

describe('the stage agrees with the outputs', () => {
  test.each([
    ['truss-bridge', 'axial'],
    ['twisting-building', 'weak'],
    ['footbridge', 'moment'],
  ])('on the %s, in the force "%s"', async (id, force) => {
    const inFront = await inFrontOf(id);
    const { study, run } = inFront;
    const { outputs } = gaugesOf(stagedOf(study.structure.geometry), force);
    const { peaks, deviations, history } = memberForces(inFront, force, true);
    const row = 120;
    const now = valuesIn(history, frameAt(history, row * study.step));
    for (const i of [1, 7, outputs.length - 3]) {
      const [result] = outputResults(study, run, [outputs[i]]);
      expectWithin(1e-9, peaks[i], result.peak);
      expectWithin(1e-3, deviations[i], result.deviation);
      expect(Math.abs(now[i] - outputHistory(run.response, [outputs[i]]).data[row])).toBeLessThan(
        1e-4 * result.peak,
      );
      expect(readingOfOutput(inFront, outputs[i]).result).toEqual({
        ...result,
        envelope: undefined,
      });
    }
  });

  test('in how far a node sways', async () => {
    const inFront = await inFrontOf('truss-bridge');
    const staged = stagedOf(inFront.study.structure.geometry);
    const shape = shapeOf(staged, valuesIn(stageSway(inFront).truth, 80), 1);
    const joint = staged.wireframe.joints.findIndex(({ name }) => name === 'U2');
    const { data } = outputHistory(inFront.study.truth, [
      { kind: 'displacement', node: 'U2', direction: 'z' },
    ]);
    expectWithin(1e-5, shape[3 * joint + 2], data[80]);
    expect(shape[3 * joint + 1]).toBe(0);
  });
});

test('a simply supported member is bent into a sine in its first mode', async () => {
  const structure = {
    kind: 'framework',
    plane: true,
    nodes: [
      { name: 'A', fixed: ['x', 'z'] },
      { name: 'B', x: 10, fixed: ['z'] },
    ],
    sections: { s: { ...STEEL, area: 0.01, inertia: 1e-4 } },
    members: [{ name: 'AB', from: 'A', to: 'B', section: 's', divisions: 12 }],
  };
  const { model } = await solved(structure, { node: 'B', direction: 'x' });
  const staged = stagedOf(model.structure.geometry);
  const { values, hertz } = modeShapeOf(model.structure, 1);
  const shape = shapeOf(staged, values, 1);
  expectWithin(1e-4, hertz, (Math.PI / 200) * Math.sqrt((2.1e11 * 1e-4) / 78.5));
  expect(staged.skeleton.vertices.length).toBeGreaterThan(5);
  staged.skeleton.vertices.forEach((_, i) =>
    expect(Math.abs(shape[3 * i + 2])).toBeCloseTo(
      Math.sin((Math.PI * staged.skeleton.coordinates[3 * i]) / 10),
      3,
    ),
  );
});

test("a beam's sites lie along it, and its loads point down", () => {
  const { anchorOf, wireframe } = stagedOf(geometryOf(shortened('footbridge').scenario.structure));
  expect(anchorOf({ x: 20 })).toEqual({ node: '20 m', direction: [0, 0, -1] });
  expect(anchorOf({ x: 2.5 })).toMatchObject({ member: '1', along: 0.25 });
  expect(wireframe.joints.filter(({ fixed }) => fixed.length > 0).map(({ name }) => name)).toEqual([
    '0 m',
    '20 m',
    '40 m',
  ]);
});

test('uploaded points in one place move one joint, each along its own axis', () => {
  const geometry = pointGeometry(3, [
    [0, 0, 3],
    [0, 0, 3],
    [0, 0, 6],
  ]);
  [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 0],
  ].forEach((axis, i) => (geometry.nodes[i].axis = axis));
  expect([...shapeOf(stagedOf(geometry), [2, 3, 4], 10)]).toEqual([20, 30, 0, 0, 0, 0]);
  expect([geometry, pointGeometry(3)].map(hasShape)).toEqual([true, false]);
});

test('a steady push on the truss moves the pushed node its way, and is inferred', async () => {
  const rig = await prepareRig(shortened('truss-bridge'), {
    position: 8,
    method: 'latent',
    window: 10,
  });
  const { pose, estimates } = new PushSession(rig).advance(
    Array.from({ length: 400 }, (_, k) => Math.min(1, k / 200)),
  );
  expect(rig.outline.site).toEqual({ node: 'L4', direction: 'z' });
  expect(pose[7]).toBe(peak(pose));
  expectWithin(0.1, estimates.at(-1).force, 1);
});
