import { expect, test } from 'vitest';
import { offsetOfTag } from '../../src/ui/stage/tag-spot';

const [HALF, STAGE] = [
  [20, 9],
  [400, 300],
];

test('a tag stands above its place, unless something is there', () => {
  const offsetAmong = (...obstacles) => offsetOfTag([200, 150], HALF, STAGE, obstacles);
  expect(offsetAmong()).toEqual([0, -21]);
  const [, down] = offsetAmong({ spot: [200, 110], radius: 35, cost: 2 });
  expect(down).toBeGreaterThan(0);
});

test('in a corner, it stays on the stage and off its own mark', () => {
  const place = [395, 5];
  const [x, y] = offsetOfTag(place, HALF, STAGE, [{ spot: place, radius: 34, cost: 100 }]);
  expect(place[0] + x + HALF[0]).toBeLessThanOrEqual(STAGE[0]);
  expect(place[1] + y - HALF[1]).toBeGreaterThanOrEqual(0);
  expect(Math.max(-x - HALF[0], y - HALF[1])).toBeGreaterThanOrEqual(34);
});
