import { expect, test } from 'vitest';
import { namedInSet } from '../../src/formats/channel-names';
import { firstMappings } from '../../src/ui/uploads/column-mapping';

const FLOORS = { bounds: { least: 1, most: 8 }, sensorKinds: ['acceleration'] };
const ALONG_A_BEAM = { ...FLOORS, unit: 'm', bounds: { least: 0, most: 10 } };

test.each([
  ['CHAN01.V2', 'Channel 1: UP, acceleration', undefined],
  ['RSN6.AT2', 'acceleration', undefined],
  ['run2.csv', 'floor 5', 5],
  ['2024/floor_3.csv', 'acceleration', 3],
  ['acc4.txt', 'Column 1', 4],
  ['run1.2.csv', 'acceleration', undefined, ALONG_A_BEAM],
  ['at 2.5m.csv', 'acceleration', 2.5, ALONG_A_BEAM],
])('the place proposed for %s, column "%s", is %s', (file, name, position, places = FLOORS) => {
  const channels = [{ name, quantity: 'acceleration', unit: 'm/s2' }];
  const set = namedInSet([file, 'other.csv'].map((file) => ({ file, channels })));
  expect(firstMappings(set, places)[0]).toEqual({ role: 'acceleration', position });
});
