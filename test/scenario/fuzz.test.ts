import { unzlibSync } from 'fflate';
import { expect, test } from 'vitest';
import { isInputError } from '../../src/errors';
import { range } from '../../src/linalg/vector';
import { fromStudyFile, pack, toStudyFile } from '../../src/scenario/bundle';
import { fromLink } from '../../src/scenario/link';
import { uniformSource } from '../../src/signals/random';
import { runScenario } from '../../src/studies/present/report';
import { estimate } from '../../src/studies/raw-problem/estimate';
import { inputOf } from '../studies/support';
import { readVector } from '../support/matrices';
import { containerOf, DOCUMENTS, FILES, linkTo } from './samples';

const TRIALS = Number(process.env.FUZZ_TRIALS ?? 300);
const NUMBERS = [0, -1, 1, 2, 0.5, 1e-300, 1e-90, 1e-30, 1e-9, 1e9, 1e30, 1e90, 1e300, 2 ** 31];
const OTHERS = [
  null,
  undefined,
  true,
  '',
  'all',
  'ground',
  '__proto__',
  'us',
  'velocity',
  [],
  [[]],
  [0],
  {},
];

const pickerFor = (seed) => {
  const draw = uniformSource(seed);
  return (list) => list[Math.floor(draw() * list.length)];
};

/** A copy with one or two values replaced. Most numbers stay numbers, to get past the schema. */
function mutated(document, seed) {
  const pick = pickerFor(seed);
  const copy = structuredClone(document);
  for (let edits = pick([1, 1, 2]); edits > 0; edits--) {
    let [parent, key] = [copy, pick(Object.keys(copy))];
    while (
      Object.keys(Object(parent[key])).length > 0 &&
      typeof parent[key] === 'object' &&
      pick(range(12))
    )
      [parent, key] = [parent[key], pick(Object.keys(parent[key]))];
    const numeric = typeof parent[key] === 'number' && pick(range(6));
    parent[key] = structuredClone(pick(numeric ? NUMBERS : [...NUMBERS, ...OTHERS]));
  }
  return copy;
}

function mutatedBytes(bytes, seed) {
  const pick = pickerFor(seed);
  const [place, byte] = [pick(range(bytes.length)), pick(range(256))];
  const [before, after] = [bytes.subarray(0, place), bytes.subarray(place)];
  return Buffer.concat(
    pick([
      [before],
      [before, after.subarray(1)],
      [before, Buffer.of(byte), after],
      [before, Buffer.of(byte), after.subarray(1)],
    ]),
  );
}

const NOT_PLAIN = /NaN|Infinity|undefined|\[object|\n/;

function faultsIn(value, path = '') {
  if (typeof value === 'number') return Number.isFinite(value) ? [] : [`${path} is ${value}`];
  if (typeof value === 'string') return NOT_PLAIN.test(value) ? [`${path} says ${value}`] : [];
  return Object.entries(value ?? {}).flatMap(([key, item]) => faultsIn(item, `${path}.${key}`));
}

/** Every outcome must be finite numbers or a plain message. Returns how many were results. */
async function resultsAmong(attempt) {
  const faults = [];
  let results = 0;
  for (const seed of range(TRIALS, 1)) {
    let found;
    try {
      found = faultsIn(await attempt(seed));
      results++;
    } catch (error) {
      found = isInputError(error) ? faultsIn(error.message) : [error.stack];
    }
    if (found.length > 0) faults.push(`seed ${seed}: ${found[0]}`);
  }
  expect(faults).toEqual([]);
  return results;
}

test.each(range(DOCUMENTS.length))('scenario %d, mutated', async (i) => {
  const run = (document) => runScenario(inputOf(document, FILES), { histories: true });
  expect((await run(DOCUMENTS[i])).results.filter(({ refused }) => refused)).toEqual([]);
  expect(await resultsAmong((seed) => run(mutated(DOCUMENTS[i], seed)))).toBeGreaterThan(
    TRIALS / 10,
  );
});

test.each(['us-correlated-noise', 'us-initial-state', 'us-pinv', 'dkf', 'mvus-ndf', 'mvus-df'])(
  'the problem %s, mutated',
  async (name) => {
    const vector = readVector(name);
    const problem = { ...vector, expected: undefined, y: vector.y.slice(0, 8), window: 2 };
    expect(await resultsAmong((seed) => estimate(mutated(problem, seed)))).toBeGreaterThan(
      TRIALS / 10,
    );
  },
);

const bundle = { ...inputOf(DOCUMENTS[0], FILES), view: { tab: 'sweep', zoom: [0, 1] } };
const withoutBytes = ({ scenario, view }) => ({ scenario, view });

test('a study file with a byte changed is refused, or opens as it was', async () => {
  const file = toStudyFile(bundle);
  const original = fromStudyFile(file);
  await resultsAmong((seed) => {
    const bytes = new Uint8Array(mutatedBytes(file, seed));
    expect(fromStudyFile(bytes)).toEqual(original);
  });
});

test('a link whose contents were changed before they were packed', async () => {
  const plain = unzlibSync(pack(bundle).subarray(5));
  const opened = await resultsAmong((seed) =>
    withoutBytes(fromLink(linkTo(containerOf(mutatedBytes(plain, seed))))),
  );
  expect(opened).toBeGreaterThan(0);
});
