import { expect, test } from 'vitest';
import { mean, range, rms } from '../../src/linalg/vector';
import { findPreset, presetScenario } from '../../src/scenario/presets';
import { sensorsFrom } from '../../src/scenario/sensors';
import { measureOwnLayout, placeSensors } from '../../src/studies/placement';
import { prepareDesignCase } from '../../src/studies/placement/design-case';
import { wrongModel } from '../../src/studies/placement/doubt/models';
import { runEvery } from '../studies/support';
import { asked, force } from './support';

const small = {
  structure: { kind: 'shear-frame', storeys: 3 },
  loads: [force(3)],
  time: { duration: 4 },
  estimators: [{ method: 'latent' }],
};

test('the figure in doubt is that of ordinary runs whose truth is each wrong frame', async () => {
  const document = { ...small, sensors: sensorsFrom('d1 v3') };
  const [input, request] = asked(document, { doubt: 10 });
  const { aimed, spread, predicted } = await measureOwnLayout(input, request);
  const design = await prepareDesignCase(input);
  const totals = [];
  for (const index of range(spread.models).map((i) => 2 * i)) {
    const { stiffness } = wrongModel(design, { doubt: 10, index }).structure.adapter.storeys;
    const { runs } = await runEvery({
      ...document,
      structure: { ...small.structure, stiffness },
      model: { structure: small.structure },
      noise: { seed: 1 + index },
    });
    totals.push(runs[0].score.errors.total);
  }
  expect(aimed / mean(totals)).toBeCloseTo(1, 3);
  expect(spread.least / Math.min(...totals)).toBeCloseTo(1, 3);
  expect(spread.most / Math.max(...totals)).toBeCloseTo(1, 3);
  expect(aimed).toBeGreaterThan(predicted.total);
});

// The lowest mode of n equal parts in series has a variance of about 1.5 / n of one part's.
test.each([
  ['storeys', { loads: [force(8)] }],
  ['mixed modes', presetScenario(findPreset('footbridge'))],
])('wrong %s move the lowest frequency as eight parts would', async (_, document) => {
  const design = await prepareDesignCase(asked(document, {})[0]);
  const errors = range(200).map((i) =>
    Math.log(
      wrongModel(design, { doubt: 5, index: 2 * i }).eigenvalues[0] / design.model.eigenvalues[0],
    ),
  );
  expect(rms(errors) / (0.05 * Math.sqrt(1.5 / 8))).toBeGreaterThan(0.85);
  expect(rms(errors) / (0.05 * Math.sqrt(1.5 / 8))).toBeLessThan(1.15);
});

test('a search in doubt reports each layout as it would alone, and none under the floor', async () => {
  const request = { count: 2, doubt: 10 };
  const found = await placeSensors(...asked(small, request));
  expect(found).toMatchObject({ doubt: 10, aimed: found.spread.mean });
  for (const { sensors, aimed } of [found, ...found.baselines]) {
    expect(aimed).toBeGreaterThanOrEqual(found.aimed);
    expect(aimed).toBe((await measureOwnLayout(...asked({ ...small, sensors }, request))).aimed);
  }
  const slight = await measureOwnLayout(
    ...asked(
      { ...small, sensors: (await placeSensors(...asked(small, { count: 2 }))).sensors },
      { doubt: 1e-3 },
    ),
  );
  expect(slight.aimed).toBeGreaterThanOrEqual(found.floor);
});
