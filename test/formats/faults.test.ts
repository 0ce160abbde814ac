// Small files that were once misread or wrongly refused. expected.json says what each holds.
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, it } from 'vitest';
import { identifyFile } from '../../src/formats/identify';
import { readModel } from '../../src/formats/models';
import { readRecording } from '../../src/formats/recording';
import { run } from '../../src/index';
import { splitVariable } from '../../src/scenario/files';
import { inspectModel, summaryOf } from '../../src/studies/present/inspect';
import { hasSharedData, sharedData } from '../support/shared-data';

const REAL = '../data/';
const bytesOf = (name) =>
  readFileSync(
    name.startsWith(REAL)
      ? sharedData(name.slice(REAL.length))
      : resolve(import.meta.dirname, '../fixtures/faults', name),
  );
const expected = JSON.parse(bytesOf('expected.json'));
const CAUSES = {
  'phone-only-stamps.csv': /no samples, or only their times/,
  'phone-time-restarts.csv': /Line 13: the time runs back/,
};

/** What `hindsight inspect` finds. */
async function inspected(name, { mass, stiffness }) {
  if (mass) {
    const [m, k] = [mass, stiffness].map((file) => splitVariable({ file }));
    return inspectModel({ kind: 'matrices', mass: m, stiffness: k }, { [m.file]: bytesOf(m.file) });
  }
  const bytes = bytesOf(name);
  const kind = await identifyFile(bytes);
  if (kind === 'model') return inspectModel({ kind: 'file', file: name }, { [name]: bytes });
  expect(kind).toBe('record');
  return summaryOf(await readRecording(bytes));
}

function expectNear(found, right) {
  if (typeof right === 'number') expect(Math.abs(found / right - 1)).toBeLessThan(2e-3);
  else expect(found).toBe(right);
}

describe('the right values', () => {
  for (const [name, right] of Object.entries(expected)) {
    it.skipIf(name.startsWith(REAL) && !hasSharedData)(name, async () => {
      const found = await inspected(name, right).catch((error) => {
        if (!right.refuse) throw error;
        return { notes: [error.message] };
      });
      const words = [...found.notes, ...(found.channels ?? []).map((one) => one.name)].join(' ');
      if (right.refuse) expect(words).toMatch(CAUSES[name]);
      if (right.mentions) expect(words.toLowerCase()).toContain(right.mentions);
      if (right.never) expect(words.toLowerCase()).not.toContain(right.never);
      if (right.dofs) expect(found.dofs).toBe(right.dofs);
      right.frequencies?.forEach((hertz, i) => expectNear(found.frequencies[i], hertz));
      if (right.channels) expect(found.channels).toHaveLength(right.channels.length);
      right.channels?.forEach((channel, i) => {
        for (const [key, value] of Object.entries(channel))
          expectNear(found.channels[i][key], value);
        if (channel.samples) expect(found.channels[i].samples).toBe(channel.samples);
      });
    });
  }
});

it('aligns a load with sensors whose clock starts later', async () => {
  const files = { 'late.csv': bytesOf('late.csv'), 'storeys.csv': bytesOf('storeys.csv') };
  const report = await run(JSON.parse(bytesOf('late.json')), { files });
  expect(report.results[0].agreement[0].correlation).toBeCloseTo(0.997, 3);
});

it('reads cells that are formatted as per cent as their CSV', async () => {
  const names = ['xlsx-percent-damping.xlsx', 'csv-percent-damping.csv'];
  const [sheet, text] = await Promise.all(names.map((name) => readModel(bytesOf(name))));
  expect(sheet).toEqual(text);
  expect(Array.from(sheet.dampingRatios)).toEqual([0.02, 0.05]);
});

it('takes no rotation or moment for a length or a force', async () => {
  const { channels } = await inspected('uff-rotation.uff', {});
  expect(
    channels.map(({ unit, quantity, peak }) => [unit, quantity, +peak.toPrecision(9)]),
  ).toEqual([
    [null, undefined, 0.002],
    [null, undefined, 5],
    [null, undefined, 3],
    ['m', 'displacement', 0.004],
  ]);
});
