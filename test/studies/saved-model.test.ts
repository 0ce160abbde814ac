// What a saved model remembers of its fit: how uncertain it is, and which readings it has seen.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { readModel } from '../../src/formats/models';
import { calibrate, run } from '../../src/index';
import { rescaled } from '../../src/structure/adjust';
import { buildStructure } from '../../src/studies/prepare/inputs/structure';
import { modelFileText } from '../../src/studies/present/model-file';
import { motionTrack } from '../../src/studies/present/views/signals';
import { modelCheckOf } from '../../src/studies/scoring/model-check';
import { prepareStudy } from '../../src/studies/study';
import { bandMismatch, measured, mistaken, onSavedModel, recorded } from './calibration-support';
import { inputOf, textFile } from './support';

const simulation = mistaken([0.8, 1.2, 0.7], 'a1 a2 a3', { time: { step: 0.02, duration: 12 } });
const recording = await recorded(simulation);
const another = await recorded({
  ...simulation,
  loads: [{ at: 'ground', signal: { kind: 'random', amplitude: 1 } }],
});
const KNOWN = { knownLoads: true };

async function saved(document, files = { 'a.csv': recording }) {
  const { model, applied } = await calibrate(document, { files });
  expect(applied).toBe(true);
  return textFile(model);
}
const changed = (model, change) => {
  const document = JSON.parse(new TextDecoder().decode(model));
  change(document);
  return textFile(JSON.stringify(document));
};
const resultOf = async (document, files) =>
  (await run(document, { files, histories: true })).results[0];

describe('its bands', () => {
  test.each(['latent', 'us'])(
    'are those of the fitted study on another recording, for %s',
    async (method) => {
      const document = {
        ...measured(simulation, { on: { file: 'b.csv' } }),
        estimators: [{ method }],
        outputs: [{ kind: 'drift', at: 1 }],
      };
      const files = { 'a.csv': another, 'b.csv': recording };
      const model = await saved(document, files);
      const fitted = await resultOf(document, files);
      const again = (bytes) =>
        resultOf(onSavedModel(document), { 'a.csv': another, 'm.json': bytes });
      expect(bandMismatch(fitted, await again(model))).toBeLessThan(1e-3);
      // The fit's own uncertainty is most of this band, so the comparison above can fail.
      const certain = await again(changed(model, (file) => delete file.fit));
      expect(certain.outputs[0].deviation).toBeLessThan(0.5 * fitted.outputs[0].deviation);
    },
  );

  test('are widened in a simulation that believes it, but not in one whose truth it is', async () => {
    const model = await saved(simulation);
    const file = { kind: 'file', file: 'm.json' };
    const plain = { ...simulation, calibration: undefined };
    const fitted = await resultOf(simulation);
    const believed = await resultOf({ ...plain, model: { structure: file } }, { 'm.json': model });
    expect(bandMismatch(fitted, believed)).toBeLessThan(1e-3);
    expect(believed.caveats.join(' ')).toMatch(/saved model.*not any change/);

    const asTruth = (bytes) =>
      resultOf({ ...plain, structure: file, model: {} }, { 'm.json': bytes });
    const certain = changed(model, (document) => delete document.fit);
    expect(bandMismatch(await asTruth(model), await asTruth(certain))).toBe(0);
  });

  test('outlast a second fit that is not applied', async () => {
    const document = measured(simulation, {});
    const files = { 'a.csv': recording, 'm.json': await saved(document) };
    const refit = { ...onSavedModel(document), calibration: {} };
    const { applied, model } = await calibrate(refit, { files });
    expect(applied).toBe(false);
    const fitted = await resultOf(document, files);
    expect(bandMismatch(fitted, await resultOf(refit, files))).toBeLessThan(1e-3);
    const twice = await resultOf(onSavedModel(document), { ...files, 'm.json': textFile(model) });
    expect(bandMismatch(fitted, twice)).toBeLessThan(1e-3);
  });
});

describe('a score is in-sample', () => {
  const holding = (document, index) => ({
    ...document,
    sensors: document.sensors.map((sensor, i) => ({ ...sensor, holdOut: i === index })),
  });
  /** Of the load, and then of any held-out sensor. */
  const marks = async (document, files) =>
    (await run(document, { files })).results[0].agreement.map(({ inSample = false }) => inSample);

  test('on each channel that the fit saw, and on no other', async () => {
    const document = holding(measured(simulation, KNOWN), 1);
    const files = { 'a.csv': recording, 'm.json': await saved(document) };
    const kept = onSavedModel(document);
    expect(await marks(kept, files)).toEqual([true, false]);
    expect(await marks(holding(kept, 0), files)).toEqual([true, true]);
    expect(await marks(holding(kept, 0), { ...files, 'a.csv': another })).toEqual([false, false]);
    const blind = await saved(measured(simulation, {}));
    expect(await marks(kept, { ...files, 'm.json': blind })).toEqual([false, true]);
  });

  test('under another name, order of columns or band', async () => {
    const document = measured(simulation, KNOWN);
    const rows = new TextDecoder()
      .decode(recording)
      .split('\n')
      .map((row) => row.split(','));
    const copy = textFile(
      rows.map(([time, ...rest]) => [time, ...rest.reverse()].join(';')).join('\r\n'),
    );
    const measurements = { file: 'copy.txt', band: [0.5, 10] };
    const files = { 'a.csv': recording, 'copy.txt': copy, 'm.json': await saved(document) };
    expect(await marks({ ...onSavedModel(document), measurements }, files)).toEqual([true]);
    expect(
      await marks(measured(simulation, { ...KNOWN, on: { file: 'copy.txt' } }), files),
    ).toEqual([true]);
  });

  test('in the model check and the chart too', async () => {
    const document = measured(simulation, {});
    const kept = holding(onSavedModel(document), 0);
    const model = await saved(document);
    for (const bytes of [recording, another]) {
      const study = await prepareStudy(inputOf(kept, { 'a.csv': bytes, 'm.json': model }));
      const { title } = motionTrack(study, [], kept.sensors[0], study.heldOut[0]);
      for (const words of [title, modelCheckOf(study).message])
        expect(words.includes('in-sample')).toBe(bytes === recording);
    }
  });

  test('only where the stretches overlap', async () => {
    const over = (document, crop) => ({
      ...document,
      measurements: { ...document.measurements, ...crop },
    });
    const document = measured(simulation, KNOWN);
    const files = {
      'a.csv': recording,
      'm.json': await saved(over(document, { start: 3, end: 7 })),
    };
    const live = measured(simulation, { ...KNOWN, on: { file: 'a.csv', start: 3, end: 7 } });
    for (const study of [onSavedModel(document), live]) {
      const found = [];
      for (const crop of [{ end: 3 }, { end: 3.1 }, { start: 6.9 }, { start: 7 }])
        found.push(...(await marks(over(study, crop), files)));
      expect(found).toEqual([false, true, true, false]);
    }
  });

  test('in a simulation whose load the fit was told', async () => {
    const told = { ...simulation, calibration: KNOWN };
    const file = { kind: 'file', file: 'm.json' };
    const believing = { ...simulation, calibration: undefined, model: { structure: file } };
    const loads = [{ at: 'ground', signal: { kind: 'random', amplitude: 1 } }];
    const exact = { ...believing, structure: file, model: {} };
    const files = { 'm.json': await saved(told) };
    const found = [];
    for (const study of [told, believing, simulation, { ...believing, loads }, exact])
      found.push((await run(study, { files })).results[0].inSample ?? false);
    expect(found).toEqual([true, true, false, false, false]);
  });

  test('on what an earlier fit of the model saw', async () => {
    const document = measured(simulation, KNOWN);
    const softer = {
      ...simulation,
      structure: { kind: 'shear-frame', stiffness: [6e8, 9e8, 5e8] },
    };
    const kept = onSavedModel(document);
    const first = { 'a.csv': await recorded(softer), 'm.json': await saved(document) };
    const second = await saved({ ...kept, calibration: KNOWN }, first);
    expect(await marks(kept, { 'a.csv': recording, 'm.json': second })).toEqual([true]);
  });
});

test('modal data whose fit crossed its modes, and overdamped one, is read back mode by mode', async () => {
  const modes = {
    frequencies: [4, 5],
    shapes: [
      [0.5, -2],
      [1, 1],
    ],
    modalMasses: [2, 9],
  };
  const given = {
    format: 'hindsight-model',
    version: 1,
    points: [{ name: 'a' }, { name: 'b' }],
    modes,
  };
  const read = (text) => buildStructure({ kind: 'file', file: 'm' }, { m: textFile(text) }, 2);
  const same = { stiffness: 1, mass: 1, frequencies: [], damping: 1, modeDamping: [] };
  const variations = [{ ...same, frequencies: [1.1], modeDamping: [2, 3] }];
  const structure = {
    ...(await read(JSON.stringify(given))),
    fit: { variations, channels: [], remarks: [] },
  };
  const damping = { kind: 'modal', ratios: [1.5, 0.02] };
  const crossed = rescaled({ structure, damping }, { ...same, frequencies: [1.4] });
  const again = await read(modelFileText(crossed, ''));
  expect(Math.sqrt(again.modes.eigenvalues[1]) / (2 * Math.PI)).toBeCloseTo(5.6, 9);
  expect(again.damping.ratios).toEqual([0.02, 1.5]);
  expect(again.fit.variations).toEqual([{ ...same, frequencies: [1, 1.1], modeDamping: [3, 2] }]);
});

test.each([
  [({ fit }) => fit.variations[0].storeys.pop(), /2 values in fit\.variations\[1\]\.storeys/],
  [({ fit }) => (fit.variations[1].mass = 0), /fit\.variations\[2\]\.mass/],
  [
    ({ fit }) => (fit.variations = Array(17).fill(fit.variations[0])),
    /fit\.variations.*at most 16/,
  ],
])('a damaged record of a fit is refused: %#', async (damage, cause) => {
  const model = changed(await saved(measured(simulation, {})), damage);
  await expect(readModel(model)).rejects.toThrow(cause);
});

describe('a model that was saved earlier', () => {
  const read = (path) => readFileSync(new URL(path, import.meta.url));
  const document = onSavedModel({
    measurements: { file: 'a.csv' },
    loads: [{ at: 'ground', column: 'ground' }],
    sensors: [1, 3, 5].map((at) => ({ kind: 'acceleration', at, column: `acceleration ${at}` })),
    outputs: [{ kind: 'displacement', at: 2 }],
  });
  async function runOn(version, pinned = {}) {
    const files = {
      'm.json': read(`../fixtures/models/version-${version}.json`),
      'a.csv': read('../../public/examples/earthquake.csv'),
    };
    const { results, notes } = await run(
      { ...document, estimators: [{ method: 'latent', ...pinned }] },
      { files },
    );
    return { ...results[0].outputs[0], ...results[0].agreement[0], notes: notes.join(' ') };
  }

  // The values that tuning then found, and the error, the peak and its deviation that they gave.
  test.each([
    [
      1,
      [2.791566861383985e-10, 0.472371913911543, 0.07407764500758202],
      [0.027420315493, 0.035961447759, 5.2930760841e-5],
    ],
    [
      2,
      [1.9190264789901894e-13, 0.48091058740166337, 0.06993815050712195],
      [0.016926222358, 0.035989282879, 3.797880137e-5],
    ],
  ])(
    'in version %i gives the numbers that it gave',
    async (version, [processNoise, amplitude, timeScale], [error, peak, deviation]) => {
      const found = await runOn(version, { processNoise, amplitude, timeScale });
      expect(found.error / error).toBeCloseTo(1, 6);
      expect(found.peak / peak).toBeCloseTo(1, 6);
      expect(found.deviation / deviation).toBeCloseTo(1, 6);
      expect((await runOn(version)).error).toBeLessThan(error);
      // Only the second was fitted.
      expect(found.notes.includes('saved without its uncertainty')).toBe(version === 2);
    },
  );

  test('in version 3 still knows the recording that it was fitted to', async () => {
    expect((await runOn(3)).inSample).toBe(true);
  });
});
