import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { toCsv } from '../../src/formats/csv';

it.each(['=1+1', ' @x', 'a;=1+1;b', 'a\t+1+1', 'a; -1+1', 'a;"=1+1', 'a\n=1+1', 'a;;=1;=2'])(
  'leaves no formula in %j, wherever a spreadsheet splits',
  (name) => {
    const csv = toCsv([['time', name, name]]);
    for (const cell of csv.split(/[,;\t\r\n]/)) expect(cell).not.toMatch(/^[\s"]*[=+\-@]/);
    const [cells] = Papa.parse(csv, { delimiter: ',', newline: '\r\n' }).data;
    expect(cells.map((cell) => cell.replaceAll("'", ''))).toEqual(['time', name, name]);
  },
);

it('quotes text with a semicolon, and leaves numbers as they are', () => {
  expect(toCsv([['a;b', 'c', -1.5, NaN, null]])).toBe('"a;b",c,-1.5,,\r\n');
});
