import { describe, expect, test } from 'vitest';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { sensorsFrom } from '../../src/scenario/sensors';
import { correlation } from '../../src/signals/statistics';
import { loadHistory, outputHistory } from '../../src/studies/histories';
import { runEvery, sharedFiles } from '../studies/support';
import { hasSharedData } from '../support/shared-data';
import { LOPSIDED } from './support';

/** With the truth, for each method: of every load, and of the first output. */
async function correlations(document, files) {
  const { study, runs } = await runEvery(document, files);
  const agreement = (response, read) => correlation(read(response), read(study.truth));
  return runs.map(({ response }) => ({
    loads: document.loads.map((_, i) => agreement(response, (one) => loadHistory(one, i))),
    output: agreement(response, (one) => outputHistory(one, [document.outputs[0]]).data),
  }));
}

function expectToFollow({ loads, output }) {
  for (const load of loads) expect(load).toBeGreaterThan(0.9);
  expect(output).toBeGreaterThan(0.97);
}

test.each(['truss-bridge', 'twisting-building'])(
  '%s gives its loads, and the force in a member that has no gauge',
  async (id) => {
    const scenario = presetScenario(findPreset(id));
    const gauged = scenario.sensors.map(({ member }) => member);
    expect(gauged).not.toContain(scenario.outputs[0].member);
    const [latent, rival] = await correlations(scenario);
    expectToFollow(latent);
    expect(rival.output).toBeGreaterThan(0.97);
  },
);

describe('the frame that twists', () => {
  const { document } = findPreset('twisting-building');
  const [latent] = document.estimators;

  test('turns in plan under an earthquake in y alone', async () => {
    const { study } = await runEvery({ ...document, loads: [document.loads[1]], estimators: [] });
    const [braced, open] = ['A3', 'B3'].map((node) =>
      Math.max(
        ...outputHistory(study.truth, [{ kind: 'displacement', node, direction: 'y' }]).data,
      ),
    );
    expect(open).toBeGreaterThan(2 * braced);
  });

  test('is followed as the oracle writes it, from other places and on other noise', async () => {
    const [found] = await correlations({
      ...document,
      structure: LOPSIDED.structure,
      sensors: sensorsFrom('a@A1:x a@C1:y a@A2:y a@C2:x a@A3:x a@C3:y'),
      noise: { seed: 2 },
      estimators: [{ method: 'latent' }],
    });
    expectToFollow(found);
  });

  test.skipIf(!hasSharedData)('is followed under two real earthquakes', async () => {
    const records = ['RSN6_IMPVALL.I_I-ELC180.AT2', 'NIS090.AT2'];
    const loads = document.loads.map((load, i) => ({
      ...load,
      signal: { kind: 'record', file: records[i] },
    }));
    const files = sharedFiles(...records.map((file) => `motions/${file}`));
    const [found] = await correlations({ ...document, loads, estimators: [latent] }, files);
    expectToFollow(found);
  });
});
