import { describe, expect, it } from 'vitest';
import { readRecord } from '../../../src/formats/records';
import { readGrid } from '../../../src/formats/table/grid';
import { cell, HEADINGS, STYLED_ROWS, styledWorkbook, workbook } from './workbook-fixture';

const FORCES = Float64Array.of(1000, 3000, 2000, 5000);
const timed = (write) => [
  HEADINGS,
  ...[1, 3, 2, 5].map((value, i) => cell(i / 10) + write(value, i)),
];

describe('cells', () => {
  it('need no address, and keep the microseconds of a date', async () => {
    expect((await readRecord(styledWorkbook(STYLED_ROWS))).channels).toMatchObject([
      { name: 'A & B (kN)', step: 0.00025, epoch: Date.UTC(2024, 2, 5, 12) / 1000, values: FORCES },
    ]);
  });

  it.each([
    [cell(1.5 + 0.25 / 86_400, 2), '', '36:00:00.250000'],
    [cell(43_894.25, 1), '<workbookPr date1904="1"/>', '2024-03-05 06:00:00.000000'],
    ['<c t="e"><f>1/0</f><v>#DIV/0!</v></c>', '', '#DIV/0!'],
    ['<c t="str"><f>A9</f><v>a &lt; b</v></c>', '', 'a < b'],
    ['<x:c><x:v>7</x:v></x:c>', '', 7],
  ])('read %s', async (xml, settings, value) => {
    expect((await readGrid(styledWorkbook([xml], settings))).rows[0].cells).toEqual([value]);
  });

  it('in per cent count as they are shown, under a heading in per cent', async () => {
    const rows = ['<c t="str"><v>a (%g)</v></c>', cell(0.05, 3), cell(-0.02, 3)];
    const [{ values }] = (await readRecord(styledWorkbook(rows))).channels;
    expect(values[0]).toBeCloseTo(0.05 * 9.80665, 12);
  });

  it.each(['<c r="XFD1048576" s="4"/>', '<c r="XFD9"><v>1</v></c>'])(
    'far out do no harm: %s',
    async (far) => {
      const { channels } = await readRecord(styledWorkbook([...STYLED_ROWS, far]));
      expect(channels).toMatchObject([{ values: FORCES }]);
    },
  );

  it('far out count against the limit', async () => {
    const rows = Array(4100).fill('<c r="XFD1"><v>1</v></c>');
    await expect(readGrid(styledWorkbook(rows))).rejects.toThrow(/limit/);
  }, 60_000);
});

describe('formulas', () => {
  const recalculate = '<calcPr fullCalcOnLoad="1"/>';

  it('give their stored results, zeros included', async () => {
    const rows = timed((value) => `<c><f>A1</f><v>${value - 1}</v></c>`);
    const { channels, notes } = await readRecord(styledWorkbook(rows, recalculate));
    expect([channels[0].values, notes]).toEqual([FORCES.map((force) => force - 1000), []]);
  });

  it.each(['', '<v/>', '<v>0</v>'])(
    'with the result "%s" are named as the cause of a refusal',
    (result) => {
      const rows = timed(() => `<c><f>A1</f>${result}</c>`);
      return expect(readRecord(styledWorkbook(rows, recalculate))).rejects.toThrow(
        /never calculated, first in cell B2/,
      );
    },
  );
});

describe('sheets', () => {
  const book = workbook({ Long: [[1], [3], [2], [4]], Short: [[7], [5]] });

  it('can be chosen', async () => {
    const { channels, layout } = await readRecord(book, { sheet: 'Short' });
    expect([channels[0].values[0], layout.sheet]).toEqual([7, 'Short']);
    await expect(readRecord(book, { sheet: 'Other' })).rejects.toThrow(/one of: Long, Short/);
  });

  it('are refused when cut short', async () => {
    await expect(readRecord(book.slice(0, 99))).rejects.toThrow(/cut short/);
    const open = workbook({ A: [[1], [2]] }, (xml) => xml.slice(0, -30));
    await expect(readRecord(open)).rejects.toThrow(/not valid XML/);
  });
});
