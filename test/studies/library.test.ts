// The library shares nothing with its caller: not the files, the scenario, nor the results.
import { describe, expect, test, vi } from 'vitest';
import RELEASED from '../../e2e/support/released-links.json';
import { METHOD_IDS } from '../../src/estimators/methods';
import {
  calibrate,
  InputError,
  methodIds,
  place,
  preset,
  presetIds,
  readLink,
  run,
  sweep,
  tune,
} from '../../src/index';
import { mistaken } from './calibration-support';
import { textFile } from './support';

/** Its length is a multiple of 8, so that any typed array can view it. */
const table = (stiffness) =>
  `storey,mass,stiffness\n1,6e5,${stiffness}\n2,6e5,${stiffness}\n`.padEnd(48, '\n');
const study = (seed = 1) =>
  mistaken([1, 1], 'd1 a2', {
    structure: { kind: 'file', file: 'frame.csv' },
    time: { step: 0.02, duration: 3 },
    noise: { seed },
    estimators: [{ method: 'latent', window: 5 }],
  });
const CALLS = {
  run: (scenario, options) => run(scenario, { ...options, histories: true }),
  calibrate,
  sweep: (scenario, options) => sweep(scenario, [0, 2], options),
  tune: (scenario, options) => tune(scenario, { ...options, against: 'likelihood' }),
  place: (scenario, options) => place(scenario, { count: 2 }, options),
};
const untimed = (value) =>
  JSON.stringify(value, (key, item) => (/seconds/i.test(key) ? undefined : item));
const filesOf = (stiffness) => ({ files: { 'frame.csv': textFile(table(stiffness)) } });

function spoil(value) {
  for (const [key, item] of Object.entries(value)) {
    if (item && typeof item === 'object') spoil(item);
    else value[key] = typeof item === 'number' ? 7 : 'spoilt';
  }
  if (Array.isArray(value)) value.push(7);
}

describe.each(Object.entries(CALLS))('%s', (_, call) => {
  test('reads a buffer as it was at the call', async () => {
    const options = filesOf('2e9');
    const before = untimed(await call(study(), options));
    options.files['frame.csv'].set(textFile(table('3e9')));
    const pending = call(study(), options);
    options.files['frame.csv'].fill(0);
    const after = untimed(await pending);
    expect(after).not.toBe(before);
    expect(after).toBe(untimed(await call(study(), filesOf('3e9'))));
  });

  test('is not changed by changes to an earlier result or scenario', async () => {
    const [scenario, options] = [structuredClone(study()), filesOf('2e9')];
    const first = await call(scenario, options);
    const expected = untimed(first);
    [first, scenario].forEach(spoil);
    expect(untimed(await call(study(), options))).toBe(expected);
  });

  test('does not remember a failure, nor pass it to a call beside it', async () => {
    const options = filesOf('4e9');
    const progress = () => {
      throw new Error('Stopped');
    };
    await expect(call(study(2), { ...options, progress })).rejects.toThrow('Stopped');
    await expect(call(study(2), options)).resolves.toBeDefined();
    const both = [call(study(3), { ...options, progress }), call(study(3), options)];
    expect((await Promise.allSettled(both))[1].status).toBe('fulfilled');
  });
});

test('a preset, a link and the lists of ids are the caller’s own', () => {
  const handOut = () => [...presetIds.map(preset), readLink(RELEASED.example)];
  const expected = untimed(handOut());
  spoil(handOut());
  expect(untimed(handOut())).toBe(expected);
  expect(methodIds).not.toBe(METHOD_IDS);
});

test('the windows of a sweep are read at the call', async () => {
  const windows = [0, 2];
  const pending = sweep(study(), windows, filesOf('2e9'));
  windows.fill(1);
  expect(untimed(await pending)).toBe(untimed(await CALLS.sweep(study(), filesOf('2e9'))));
});

describe('a file', () => {
  const bytes = textFile(table('2e9'));
  const padded = textFile(`12345678${table('2e9')}garbage!`).buffer;
  const shared = new SharedArrayBuffer(bytes.length);
  new Uint8Array(shared).set(bytes);

  test.each([
    ['text', table('2e9')],
    ['an ArrayBuffer', bytes.buffer],
    ['a SharedArrayBuffer', shared],
    ['a Buffer', Buffer.from(padded, 8, 48)],
    ['a DataView', new DataView(padded, 8, 48)],
    ['a Float64Array', new Float64Array(padded, 8, 6)],
  ])('may be %s', async (_, contents) => {
    const found = await calibrate(study(), { files: { 'frame.csv': contents, unused: 5 } });
    await calibrate(study(), filesOf('3e9'));
    expect(untimed(found)).toBe(untimed(await calibrate(study(), filesOf('2e9'))));
  });

  test.each([
    [{ 'frame.csv': Promise.resolve(bytes) }, /"frame\.csv".*text.*not a Promise/],
    [{ 'frame.csv': new Blob([bytes]) }, /"frame\.csv".*not a Blob/],
    [{ 'frame.csv': [1, 2] }, /"frame\.csv".*not an Array/],
    [{ 'frame.csv': undefined }, /"frame\.csv".*not undefined/],
    [new Map([['frame.csv', bytes]]), /files must be an object.*not a Map/],
    [null, /frame\.csv.*not here/],
  ])('that is anything else is refused: %#', async (files, cause) => {
    const error = await run(study(), { files }).catch((thrown) => thrown);
    expect(error).toBeInstanceOf(InputError);
    expect(error.message).toMatch(cause);
  });

  test('that has not changed is not fitted again', async () => {
    const progress = vi.fn();
    await calibrate(study(), filesOf('5e9'));
    await calibrate(study(), { ...filesOf('5e9'), progress });
    expect(progress).not.toHaveBeenCalled();
    await calibrate(study(), { ...filesOf('6e9'), progress });
    expect(progress).toHaveBeenCalled();
  });
});
