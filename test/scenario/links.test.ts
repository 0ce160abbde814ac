import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readStudy } from '../../src/cli/input';
import { LIMITS } from '../../src/limits';
import { range } from '../../src/linalg/vector';
import { fromStudyFile, isStudyFile, toStudyFile, unpack } from '../../src/scenario/bundle';
import { neededFiles } from '../../src/scenario/files';
import { fromLink, isLink, toFragment } from '../../src/scenario/link';
import { parseScenario } from '../../src/scenario/parse';
import { PRESETS, presetScenario } from '../../src/scenario/presets';
import { uniformSource } from '../../src/signals/random';
import { runScenario } from '../../src/studies/present/report';
import { inputOf, textFile } from '../studies/support';
import { containerOf, DOCUMENTS, FILES, linkTo } from './samples';

const view = { tab: 'sweep', point: 2, zoom: [0.1, 0.3], bands: false };
const bundles = [
  ...DOCUMENTS.map((document) => ({ ...inputOf(document, FILES), view, lesson: { title: 'Été' } })),
  ...PRESETS.map((preset) => ({ scenario: presetScenario(preset), files: {}, view: {} })),
];
const [link] = bundles.map(toFragment);
const DAMAGED = /^The link is (cut off or altered|from a newer Hindsight, or is altered)\./;

test.each(range(bundles.length))('study %d comes back whole from a link, a file and JSON', (i) => {
  const expected = { ...bundles[i], files: neededFiles(bundles[i]) };
  const address = `https://example.org/lab/${toFragment(bundles[i])}`;
  expect(isLink(address)).toBe(true);
  expect(fromLink(address)).toEqual(expected);
  expect(isStudyFile(toStudyFile(bundles[i]))).toBe(true);
  expect(fromStudyFile(toStudyFile(bundles[i]))).toEqual(expected);
  expect(parseScenario(JSON.parse(JSON.stringify(expected.scenario)))).toEqual(expected.scenario);
});

test('a link that is cut off anywhere says so', () => {
  for (const length of range(link.length - 7, 7))
    expect(() => fromLink(link.slice(0, length))).toThrow(DAMAGED);
});

test('a link with any one character altered says so, or opens as it was', () => {
  const original = fromLink(link);
  for (const place of range(link.length - 7, 7)) {
    for (const character of [link[place] === 'A' ? 'B' : 'A', '%']) {
      let opened;
      try {
        opened = fromLink(link.slice(0, place) + character + link.slice(place + 1));
      } catch (error) {
        expect(error.message).toMatch(DAMAGED);
      }
      if (opened) expect(opened).toEqual(original);
    }
  }
});

test('files that do not fit in a link give none, and an overlong link is refused', () => {
  const draw = uniformSource(1);
  const files = {
    'force.csv': Uint8Array.from({ length: LIMITS.linkCharacters }, () => 256 * draw()),
  };
  expect(toFragment({ ...bundles[0], files })).toBeNull();
  expect(() => fromLink(`#study=${'A'.repeat(LIMITS.linkCharacters + 1)}`)).toThrow(/longer than/);
});

const headed = (fields) =>
  textFile(`{"scenario":${JSON.stringify(DOCUMENTS[1])},"files":[],${fields}}\n`);

test.each([
  [
    'nested too deep',
    () => headed(`"lesson":${'['.repeat(1e5)}${']'.repeat(1e5)}`),
    /^The link is nested more than 16 deep/,
  ],
  [
    'with too many values',
    () => headed(`"view":{"layouts":[[${'0,'.repeat(1e6)}0]]}`),
    /^The link holds more than \d+ values/,
  ],
])('a link %s is refused', (_, contents, message) => {
  expect(() => fromLink(linkTo(containerOf(contents())))).toThrow(message);
});

test('what a study unpacks to is bounded, whatever it claims', () => {
  const plain = headed('"view":{}');
  expect(fromLink(linkTo(containerOf(plain))).scenario.loads).toHaveLength(3);
  for (const claimed of [0, plain.length - 1, plain.length + 1, 2 ** 32 - 1])
    expect(() => fromLink(linkTo(containerOf(plain, claimed)))).toThrow(DAMAGED);
  const padded = Buffer.concat([
    containerOf(plain, LIMITS.unpackedBytes + 1),
    Buffer.alloc(2 ** 20),
  ]);
  expect(() => unpack(padded, 'study file')).toThrow(/unpacks to more than the limit of 512 MB/);
  const wordy = containerOf(headed(`"lesson":"${'a'.repeat(LIMITS.documentBytes)}"`));
  expect(() => unpack(wordy, 'study file')).toThrow(/a study of more than 16 MB/);
});

test('a view that this release does not know falls back to the default', () => {
  const opened = fromLink(
    linkTo(containerOf(headed('"view":{"point":"roof","load":2,"hologram":true}'))),
  );
  expect(opened.view).toEqual({ load: 2 });
});

test('a scenario from a link or a study file never reads a local file', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'hindsight-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, 'force.csv');
  writeFileSync(file, FILES['force.csv']);
  const document = {
    ...DOCUMENTS[1],
    loads: [{ at: 2, signal: { kind: 'record', file } }],
    estimators: [],
  };
  const bundle = { ...inputOf(document), view: {} };
  const [scenarioFile, studyFile] = ['scenario.json', 'study'].map((name) => join(folder, name));
  writeFileSync(scenarioFile, JSON.stringify(document));
  writeFileSync(studyFile, toStudyFile(bundle));

  expect(Object.keys((await readStudy(scenarioFile)).files)).toEqual([file]);
  for (const source of [toFragment(bundle), studyFile])
    await expect(runScenario(await readStudy(source))).rejects.toThrow(/The file is not here/);
});

// These links are as users have shared them. Never make them again to get this test to pass.
const saved = JSON.parse(readFileSync(new URL('../fixtures/links.json', import.meta.url), 'utf8'));

test.each(saved)(
  'a saved link opens with the same scores: $title',
  async ({ link, view, totals, peaks = [], places, frequencies = [] }) => {
    const bundle = fromLink(link);
    expect(bundle.view).toEqual(view);
    const { results, locations, calibration } = await runScenario(bundle);
    expect(results.map(({ method }) => method)).toEqual(totals.map(([method]) => method));
    results.forEach(({ errors }, i) => expect(errors.total / totals[i][1]).toBeCloseTo(1, 3));
    peaks.forEach((peak, i) => expect(results[0].outputs[i].peak / peak).toBeCloseTo(1, 3));
    expect(locations?.map(({ best }) => best)).toEqual(places);
    frequencies.forEach((hertz, i) =>
      expect(calibration.frequencies.after[i] / hertz).toBeCloseTo(1, 4),
    );
  },
);
