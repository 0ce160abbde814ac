import { expect, test } from 'vitest';
import { findPreset, PRESETS, presetScenario } from '../../src/scenario/presets';
import {
  scatter,
  scatterOf,
  setTrueFactors,
  trueFactors,
} from '../../src/ui/kinds/building/belief';
import { counterpartOf, isPaperCase } from '../../src/ui/scoreboard/paper-case';
import { exampleOf, titleOf } from '../../src/ui/state/example';
import { dropOutlivedNames } from '../../src/ui/state/load-names';

function edited(id, change) {
  const scenario = structuredClone(presetScenario(findPreset(id)));
  change(scenario);
  return scenario;
}

test('each example is known as itself, until it is edited', () => {
  for (const preset of PRESETS) {
    expect(exampleOf(presetScenario(preset))).toBe(preset);
    const noisier = edited(preset.id, ({ noise }) => (noise.percent += 1));
    expect(titleOf(noisier)).toBe(`${preset.title} (edited)`);
  }
});

test.each([
  [true, 'another draw of the noise', ({ noise }) => (noise.seed += 1)],
  [true, 'a name', (scenario) => (scenario.name = 'Mine')],
  [false, 'another frequency', ({ loads }) => (loads[0].signal.omega = 7)],
  [false, 'another step', ({ time }) => (time.step /= 2)],
  [false, 'another model', ({ model }) => (model.modes = 2)],
  [false, 'a datasheet level', ({ noise }) => (noise.levels = { displacement: 1e-3 })],
])("it is %s that a study with %s is still the paper's case", (expected, _, change) => {
  expect(isPaperCase(edited('case-1.1', change), findPreset('case-1.1'))).toBe(expected);
});

test("a method with another window has no figure beside the paper's", () => {
  const preset = findPreset('case-1.1');
  const index = preset.document.estimators.findIndex(({ method }) => method === 'us');
  expect(counterpartOf(presetScenario(preset).estimators, preset, index)).toBe(index);
  const { estimators } = edited(preset.id, (draft) => (draft.estimators[index].window = 3));
  expect(counterpartOf(estimators, preset, index)).toBe(-1);
});

test("a load's name goes with its signal, unless the user chose it", () => {
  const nameAfter = (name, signal) => {
    const before = edited('footbridge', ({ loads }) => (loads[0].name = name ?? loads[0].name));
    const draft = structuredClone(before);
    Object.assign(draft.loads[0].signal, signal);
    dropOutlivedNames(draft, before, 'footbridge');
    return draft.loads[0].name;
  };
  expect(nameAfter(undefined, { amplitude: 5 })).toBeTypeOf('string');
  expect(nameAfter(undefined, { kind: 'impulse' })).toBeUndefined();
  expect(nameAfter('lorry', { kind: 'impulse' })).toBe('lorry');
});

test.each([
  [15, 1],
  [0.5, 7],
  [33.3, 200],
])('a scatter of %s per cent, from draw %i, is read back from the storeys', (percent, seed) => {
  const scenario = edited('example', (draft) => setTrueFactors(draft, scatter(8, percent, seed)));
  expect(scatterOf(trueFactors(scenario))).toEqual({ percent, seed });
});

test('storeys that were typed in have no scatter', () => {
  expect(scatterOf([1, 0.9, 0.8, 1.1, 1, 1, 1.2, 1])).toBeUndefined();
});
