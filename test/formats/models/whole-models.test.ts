import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { identifyFile } from '../../../src/formats/identify';
import { readModel } from '../../../src/formats/models';
import { toRows } from '../../../src/linalg/matrix';
import {
  bytesOf,
  fixture,
  FIXTURES,
  market,
  rowsOf,
  SYMMETRIC,
  TEXT_SAMPLES,
} from '../matrices/samples';
import { knet } from '../records/samples';
import { workbook } from '../table/workbook-fixture';
import { readModalData } from './readers';
import { MATRIX_MODEL, MODAL, MODAL_MODEL, STOREYS } from './samples';

const json = JSON.stringify;
const withMatrices = (matrices) =>
  json({ ...MATRIX_MODEL, matrices: { ...MATRIX_MODEL.matrices, ...matrices } });
const lines = (count, line) => Array.from({ length: count }, (_, i) => line(i)).join('\n');

describe('modal data', () => {
  it.each([
    MODAL,
    MODAL.replaceAll(',', ';').replaceAll('.', ','),
    MODAL.replace('damping (%),,,,2,5', 'Damping ratio,,,,0.02,5%'),
    MODAL.replace('frequency (Hz),,,,1.5,4', `period (s),,,,${1 / 1.5},0.25`),
    json(MODAL_MODEL),
  ])('normalises and sorts %j', async (text) => {
    const modes = await readModalData(bytesOf(text));
    expect(modes).toMatchObject({
      names: ['first', 'roof'],
      frequencies: [1.5, 4],
      dampingRatios: [0.02, 0.05],
      participationFactors: [60, -20],
    });
    expect(toRows(modes.shapes)).toEqual([
      [0.01, -0.02],
      [0.02, 0.01],
    ]);
  });

  it("converts the points' columns and circular frequencies", async () => {
    const modes = await readModalData(bytesOf(MODAL.replace('(Hz)', '(rad/s)')));
    expect(modes).toMatchObject({
      coordinates: [
        [0, 0, 3],
        [0, 0, 6],
      ],
      influence: [1, 1],
      pointMasses: [2000, 2000],
    });
    expect(modes.frequencies[1]).toBeCloseTo(2 / Math.PI, 12);
  });

  it.each([
    [MODAL.replace(' (Hz)', ''), /Line 2.*known unit/],
    [MODAL.replace(' (%)', ''), /Line 3.*known unit/],
    [MODAL.replace(' (%)', ' ratio'), /damping ratio of mode 1 is 2/],
    [MODAL.replace(/frequency.*\n/, ''), /no frequencies/],
    [MODAL.replace(/modal mass.*\n/, ''), /not mass-normalised/],
    [MODAL.replace('modal mass (t)', 'modal mass (kg)'), /point masses give mode 1/],
    [MODAL.replace('modal mass', 'effective mass'), /Line 4.*not a point's name/],
    [`${MODAL}Total,9000,2,4,1.5,-1`, /Line 8.*not a point's name/],
    [MODAL.replace('0.5', ''), /Line 6, column 5/],
    [MODAL.replace('first', 'roof'), /Two points/],
    [json(MATRIX_MODEL), /matrices, not modes/],
  ])('refuses %j', async (text, cause) => {
    await expect(readModalData(bytesOf(text))).rejects.toThrow(cause);
  });
});

describe('JSON models', () => {
  it('reads rows and entries', async () => {
    const model = await readModel(bytesOf(withMatrices({ damping: { entries: [[1, 2, 7]] } })));
    expect(model).toMatchObject({ kind: 'matrices', names: ['first', 'roof'], influence: [1, 1] });
    expect([model.mass, model.stiffness, model.damping].map(rowsOf)).toEqual([
      [
        [2, 0],
        [0, 3],
      ],
      [
        [9, -4],
        [-4, 4],
      ],
      [
        [0, 7],
        [0, 0],
      ],
    ]);
  });

  it.each([
    ['{\n"version": 1,\n}', /Line 3.*not valid JSON/],
    [json({ ...MATRIX_MODEL, version: 5 }), /only versions 1 to 4/],
    [json({ ...MATRIX_MODEL, units: 'kN' }), /units/],
    [json({ ...MATRIX_MODEL, influence: [1] }), /1 influence values, but 2 points/],
    [json({ ...MATRIX_MODEL, modes: MODAL_MODEL.modes }), /either/],
    [withMatrices({ mass: undefined }), /matrices\.mass/],
    [withMatrices({ mass: [[2, 0], [3]] }), /row 2 of matrices.mass/],
    [
      withMatrices({
        mass: [
          [2, 0],
          [0, '3'],
        ],
      }),
      /matrices.mass\[2\]\[2\] must be a number/,
    ],
    [withMatrices({ mass: { entries: [[0, 0, 1]] } }), /count from 1/],
  ])('refuses %j', async (text, cause) => {
    await expect(readModel(bytesOf(text))).rejects.toThrow(cause);
  });
});

describe('telling files apart', () => {
  const identify = (content) => identifyFile(bytesOf(content));

  it.each([
    [STOREYS, 'storeys'],
    ['storey,m,k\n1,1,5\n2,2,5', 'storeys'],
    [MODAL, 'modal'],
    [json(MODAL_MODEL), 'modal'],
    [json(MATRIX_MODEL), 'matrices'],
  ])('takes %j as a whole model', async (text, kind) => {
    expect(await identify(text)).toBe('model');
    expect((await readModel(bytesOf(text))).kind).toBe(kind);
  });

  it('knows matrices, whatever their comments say', async () => {
    const files = [
      ...TEXT_SAMPLES.map(([, , text]) => text),
      ...FIXTURES.map(fixture),
      workbook({ K: SYMMETRIC }),
      'u1 (m),u2 (m)\n2,-1\n-1,2',
      'i,j,m\n1,1,2\n2,2,3\n3,3,1\n4,4,5',
      'Time of export: 10:00\n2 -1\n-1 2',
      market('array real general', '% mass and stiffness\n1 1\n1'),
      '# stiffness matrix without mass\n2 -1\n-1 2',
    ];
    for (const file of files) expect(await identify(file)).toBe('matrices');
  });

  it.each([
    ['time and value', lines(300, (i) => `${i / 100} ${Math.sin(i)}`)],
    ['sample, channel and value', lines(300, (i) => `${i + 1} 1 ${Math.sin(i)}`)],
    ['raw counts', lines(300, (i) => `${510 + (i % 3)},${510 + (i % 4)},${900 + i}`)],
    [
      'a sheet',
      workbook({
        record: Array.from({ length: 20 }, (_, i) => [i / 10, i + 1]),
      }),
    ],
    ['a square table with times', 'time,a,b\n0,4,2\n1,3,5\n2,1,1'],
    ['a square table against t', 't,a\n0,4\n0.1,3'],
    ['a square table with units', 'a (g),f (kN)\n1,4\n3,2'],
    ['a square table under its step', 'dt = 0.01\n1 4\n3 2'],
    [
      'whole numbers under a time',
      lines(60, (i) => (i ? `${i},${i},${Math.sin(i)}` : 'n,t [ms],x')),
    ],
    ['a K-NET record of four samples', knet.replace('99 ', '99\n')],
    [
      'a square sheet with times',
      workbook({
        A: [
          ['time (s)', 'x'],
          [0, 3],
          [1, 2],
        ],
      }),
    ],
    ['nothing', ''],
  ])('takes %s for a record', async (_, content) => {
    expect(await identify(content)).toBe('record');
  });

  it('knows a scenario from a model', async () => {
    expect(await identify('{"version": 1}')).toBe('document');
  });

  it('says which column an exported table of storeys lacks', async () => {
    const text =
      'TABLE: Story Stiffness\nStory,Shear X,Stiff X\n,kN,kN/m\nStory2,5,600\nStory1,9,800';
    expect(await identify(text)).toBe('model');
    await expect(readModel(bytesOf(text))).rejects.toThrow(/both a mass and a stiffness/);
  });

  it('reads the examples in the manual', async () => {
    const page = readFileSync(new URL('../../../docs/models.md', import.meta.url), 'utf8');
    const examples = [...page.matchAll(/```(?:csv|json)\n([^`]+)```/g)];
    const models = await Promise.all(examples.map(([, text]) => readModel(bytesOf(text))));
    expect(models.map(({ kind }) => kind)).toEqual([
      'storeys',
      'tables',
      'tables',
      'modal',
      'matrices',
      'modal',
    ]);
  });
});
