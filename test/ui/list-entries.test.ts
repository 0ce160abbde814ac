import { expect, it } from 'vitest';
import { listEntries, plainList } from '../../src/ui/controls/list-entries';

it.each([
  ['3, 5', '3 5'],
  ['3;5 ; 7,', '3 5 7'],
  ['3,5; 7', '3.5 7'],
  ['3,5 7,25', '3.5 7.25'],
  ['0,5', '0.5'],
  ['1.5,2.5', '1.5 2.5'],
  ['ground,3', 'ground 3'],
  ['s@2,5 a@8', 's@2.5 a@8'],
  ['s@2,a@8', 's@2 a@8'],
  ['', ''],
])('%j is the list %j', (text, list) => expect(plainList(text, false)).toBe(list));

it.each(['3,5', '10,5', 'a@3,5', '3,5, 7', '1,5,2,5', '1,500'])('%j is asked about', (text) =>
  expect(() => listEntries(text)).toThrow(/could be a decimal mark/),
);

it('splits whole numbers at commas, but for one that reads as a fraction', () => {
  expect(listEntries('1,2,3 d1,a8', true)).toEqual(['1', '2', '3', 'd1', 'a8']);
  for (const text of ['3,5', '0,5', '3,5; 7'])
    expect(() => listEntries(text, true)).toThrow(/for separate values\.$/);
});
