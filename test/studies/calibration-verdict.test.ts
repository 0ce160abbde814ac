// Which fits are applied, and what is said of values that no structure is likely to have.
import { describe, expect, test } from 'vitest';
import { hotel, unison } from '../../scripts/real-studies';
import { calibrate } from '../../src/index';
import { toRows } from '../../src/linalg/matrix';
import { gaussianSource } from '../../src/signals/random';
import { calibrationView } from '../../src/studies/present/views/calibration';
import { prepareStudy } from '../../src/studies/study';
import { hasSharedData } from '../support/shared-data';
import { measured, mistaken, onSavedModel, recorded, runReal } from './calibration-support';
import { inputOf, textFile } from './support';

const time = { step: 0.01, duration: 8 };
const force = (at) => [{ at, signal: { kind: 'random', amplitude: 5e3, high: 10 } }];
const KNOWN = { knownLoads: true };
const forced = (changes) =>
  mistaken([1, 1, 1, 1], 'd4 a3 a1', { time, loads: force(3), ...changes });
const loadTimes = (factor) => (cells) => cells.with(1, factor * cells[1]);

describe('a fit that leaves most of the readings unexplained', () => {
  const draw = gaussianSource(5, 0);
  test.each([
    ['a reversed force', forced(), loadTimes(-1)],
    [
      'a reversed force on the roof',
      mistaken([2, 2], 'd2 a2', { time, loads: force(2) }),
      loadTimes(-1),
    ],
    ['a force that is another one', forced(), (cells) => cells.with(1, 5e3 * draw())],
    [
      'readings of noise alone',
      forced(),
      ([t, load, ...rest]) => [t, load, ...rest.map(() => 1e-5 * draw())],
    ],
  ])('is not applied, offered or saved: %s', async (name, source, spoil) => {
    const files = { 'a.csv': await recorded(source, { spoil }) };
    const document = measured(source, KNOWN);
    const { applied, reasons, unexplained, model } = await calibrate(document, { files });
    expect(unexplained.after).toBeGreaterThan(0.6);
    expect(applied).toBe(false);
    expect(reasons).toEqual([expect.stringMatching(/^The fit is not applied.*unexplained/)]);
    expect(reasons[0].includes('sign of the load reversed')).toBe(name.includes('reversed'));
    expect(calibrationView(await prepareStudy(inputOf(document, files))).model).toBeUndefined();
    const { frame, fit } = JSON.parse(model);
    expect([new Set(frame.stiffness), new Set(frame.mass), fit]).toEqual([
      new Set([1e9]),
      new Set([625e3]),
      undefined,
    ]);
  });

  test('names the one load of two that is reversed', async () => {
    const source = mistaken([1, 1], 'd1 d2', { time, loads: [...force(1), ...force(2)] });
    const { problem, truth } = await prepareStudy(inputOf({ ...source, calibration: undefined }));
    const loads = toRows(truth.loads);
    const rows = toRows(problem.y).map((y, k) => [
      k * time.step,
      ...y,
      loads[k + 1][0],
      -loads[k + 1][1],
    ]);
    const files = { 'a.csv': ['time (s),d1,d2,p1,p2', ...rows].join('\n') };
    const document = {
      ...measured(source, KNOWN),
      loads: [1, 2].map((at) => ({ at, column: `p${at}` })),
    };
    const { applied, reasons } = await calibrate(document, { files });
    expect(applied).toBe(false);
    expect(reasons[0]).toContain('sign of load 2 reversed');
  });

  test('is applied where all that it leaves is noise', async () => {
    const source = mistaken([2, 2, 2], 'd1 d3', { time, loads: force(3), noise: { percent: 100 } });
    const files = { 'a.csv': await recorded(source) };
    const { applied, unexplained, frequencies } = await calibrate(measured(source, KNOWN), {
      files,
    });
    expect(unexplained.after).toBeGreaterThan(0.6);
    expect(applied).toBe(true);
    expect(frequencies.after[0] / frequencies.before[0]).toBeCloseTo(Math.SQRT2, 1);
  });
});

describe('an unlikely value is remarked on, in the result and wherever the model is used', () => {
  test.each([
    [/raises the mass by (59|60|61) %/, forced(), loadTimes(1.6)],
    [/lowers the mass by (49|50|51) %/, forced(), loadTimes(0.5)],
    [
      /modes 1 to 4 a damping of up to (39|40|41) %/,
      forced({
        damping: { kind: 'modal', ratio: 0.4 },
        model: {
          structure: { kind: 'shear-frame', storeys: 4 },
          damping: { kind: 'modal', ratio: 0.05 },
        },
      }),
    ],
    [
      /stiffness reached the limit/,
      mistaken([33, 33], 'd1 d2', { time: { step: 0.002, duration: 2 }, loads: force(2) }),
      undefined,
      ['stiffness'],
    ],
  ])('%s', async (remark, source, spoil, free) => {
    const files = { 'a.csv': await recorded(source, { spoil }) };
    const document = measured(source, { ...KNOWN, free });
    const { applied, reasons, model } = await calibrate(document, { files });
    expect(applied).toBe(true);
    expect(reasons.join(' ')).toMatch(remark);
    for (const study of [document, onSavedModel(document)]) {
      const prepared = await prepareStudy(inputOf(study, { ...files, 'm.json': textFile(model) }));
      expect(prepared.notes.filter((note) => remark.test(note))).toHaveLength(1);
      expect(calibrationView(prepared).findings.filter((one) => remark.test(one))).toHaveLength(1);
    }
  });

  test('and still after a second fit, which leaves the mass where the first put it', async () => {
    const document = measured(forced(), KNOWN);
    const files = { 'a.csv': await recorded(forced(), { spoil: loadTimes(1.6) }) };
    const { model } = await calibrate(document, { files });
    const softer = forced({ structure: { kind: 'shear-frame', storeys: 4, stiffness: 7e8 } });
    const { applied, reasons } = await calibrate(
      { ...onSavedModel(document), calibration: KNOWN },
      { files: { 'a.csv': await recorded(softer, { spoil: loadTimes(1.6) }), 'm.json': model } },
    );
    expect(applied).toBe(true);
    expect(reasons.join(' ')).toMatch(/raises the mass by (59|60|61) %/);
  });

  test('and a likely one is not', async () => {
    const source = mistaken([0.7, 0.7, 0.7, 0.7], 'd4 a3 a1', { time, loads: force(3) });
    const files = { 'a.csv': await recorded(source, { spoil: loadTimes(1.1) }) };
    const { reasons } = await calibrate(measured(source, KNOWN), { files });
    expect(reasons).toEqual([expect.stringMatching(/^The fit is applied/)]);
  });

  test.skipIf(!hasSharedData).each([
    [/modes 2 to 6 a damping of up to 3200 %/, hotel('06')],
    [/raises the mass by 55 %/, unison],
  ])('on a real structure: %s', async (remark, study) => {
    const { calibration } = await runReal(study, KNOWN);
    expect(calibration.applied).toBe(true);
    expect(calibration.reasons.join(' ')).toMatch(remark);
  });
});
