import { describe, expect, it } from 'vitest';
import { checkRowCount } from '../../../src/formats/table/cells';
import { readGrid } from '../../../src/formats/table/grid';
import { LIMITS } from '../../../src/limits';
import { workbook } from './workbook-fixture';

const gridOf = (text) => readGrid(Buffer.from(text));
const cellsOf = async (text) => (await gridOf(text)).rows.map(({ cells }) => cells);

describe('delimited text', () => {
  it.each([
    'floor name,mass (kg)\nRoof,1250.5\nFirst,-2\n',
    'floor name\tmass (kg)\nRoof\t1250,5\nFirst\t-2',
    'floor name;mass (kg)\nRoof;1.250,5\nFirst;−2\n;\n',
    'floor name;mass (kg)\nRoof;1\u00a0250,5\nFirst;-2\n',
    'sep=|\nfloor name|mass (kg)\nRoof|1250.5\nFirst|-2\n',
    '"floor name", "mass (kg)"\n"Roof","1,250.5"\n\n"First","-2"\n',
    'floor name   mass (kg)\nRoof  1.2505D3\n First -2\n',
  ])('reads %j', async (text) => {
    expect(await cellsOf(text)).toEqual([
      ['floor name', 'mass (kg)'],
      ['Roof', 1250.5],
      ['First', -2],
    ]);
  });

  it('counts lines through blank rows and quoted line breaks', async () => {
    const { rows } = await gridOf('sep=,\n"a\nb",c\n\n1,\n');
    expect(rows).toEqual([
      { line: 2, cells: ['a\nb', 'c'] },
      { line: 5, cells: [1, null] },
    ]);
  });

  it('tells one column of decimal commas from two of whole numbers', async () => {
    expect(await cellsOf('0,05\n1,5')).toEqual([[0.05], [1.5]]);
    expect((await cellsOf('mass\n1,5'))[1]).toEqual([1.5]);
    expect((await cellsOf('floor,mass\n1,5'))[1]).toEqual([1, 5]);
    expect((await cellsOf('1,-5\n2,7'))[1]).toEqual([2, 7]);
  });

  it.each([
    ['1,5\n2,7', /Line 1.*two numbers.*sep=/],
    ['floor;mass\n1;625.000', /Line 2.*625\.000 or 625000/],
    ['floor\tmass\n1\t1,250', /Line 2.*1\.250 or 1250/],
    ['1,2.5\n"3,4.5\n5,6.5', /Line 2.*quotation mark/],
  ])('refuses %j', (text, message) => expect(gridOf(text)).rejects.toThrow(message));

  it('counts the rows of a long table before it parses one', async () => {
    // Parsing would stop at the open quote.
    const text = `time,a\n0,"1\n${'0,1\n'.repeat(LIMITS.samples)}`;
    await expect(gridOf(text)).rejects.toThrow(/beyond the limit of 2000000 rows/);
    expect(() => checkRowCount(text.slice(0, -4))).not.toThrow();
  });

  it('reads no thousands where both marks are in use', async () => {
    expect((await cellsOf('0,5;0,25;0.5;1.250'))[0]).toEqual([0.5, 0.25, '0.5', '1.250']);
  });
});

describe('workbooks', () => {
  it('passes over a cover sheet, and says so', async () => {
    const data = [['a', 'b'], [], [1, '2,5'], [null, 4]];
    const { rows, notes } = await readGrid(workbook({ Cover: [['Report']], Data: data }));
    expect(rows.slice(1)).toEqual([
      { line: 3, cells: [1, 2.5] },
      { line: 4, cells: [null, 4] },
    ]);
    expect(notes).toEqual([expect.stringContaining('"Data"')]);
  });

  it('refuses a claimed size before unpacking', async () => {
    const bytes = Buffer.from(workbook({ A: [[1]] }));
    const entry = bytes.indexOf('PK\x01\x02');
    // Marked as stored, because a deflated entry this small could not hold so much.
    bytes.writeUInt16LE(0, entry + 10);
    bytes.writeUInt32LE(2 ** 31, entry + 24);
    await expect(readGrid(bytes)).rejects.toThrow(/unpacks to more/);
  });
});
