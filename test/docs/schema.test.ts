import { createRequire } from 'node:module';
import { Validator } from '@cfworker/json-schema';
import { expect, test } from 'vitest';
import { PRESETS, presetScenario } from '../../src/scenario/presets';
import { SMALL_STUDY } from '../cli/support';
import { blocksIn, PAGES, textOf } from './pages';

const schema = createRequire(import.meta.url)('hindsight/scenario.schema.json');
const validator = new Validator(structuredClone(schema), '2020-12');
const faultsIn = (document) => validator.validate(JSON.parse(JSON.stringify(document))).errors;

test.each(PRESETS)('the JSON Schema accepts $id, bare and filled in', (preset) => {
  expect([preset.document, presetScenario(preset)].flatMap(faultsIn)).toEqual([]);
});

test("it accepts the docs' scenarios", () => {
  const documents = blocksIn('json').map(({ code }) => JSON.parse(code));
  const scenarios = documents.filter((document) => 'loads' in document);
  expect(scenarios.length).toBeGreaterThan(1);
  expect([...scenarios, SMALL_STUDY].flatMap(faultsIn)).toEqual([]);
});

test.each([
  { loads: undefined },
  { sensor: [] },
  { sensors: [{ kind: 'temperature', at: 1 }] },
  { structure: { kind: 'shear-frame', mass: [1, -1] } },
  { estimators: [{ method: 'us', window: 2.5 }] },
])('it rejects %j', (fault) => {
  expect(faultsIn({ ...SMALL_STUDY, ...fault })).not.toEqual([]);
});

test('the docs name every field and choice in it', () => {
  const names = new Set();
  JSON.stringify(schema, (key, value) => {
    if (key === 'properties') for (const name of Object.keys(value)) names.add(name);
    if (key === 'enum' || key === 'const') for (const name of [value].flat()) names.add(`${name}`);
    return value;
  });
  const docs = PAGES.map(({ path }) => textOf(path)).join('\n');
  const words = new Set(docs.match(/(?<=[`".])[\w$ -]+(?=[`"])|(?<=`[^`\n]*[{,] ?)\w+(?=[,}])/g));
  expect([...names].filter((name) => !words.has(name) && name !== '1')).toEqual([]);
});
