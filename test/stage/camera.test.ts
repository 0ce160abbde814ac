import { describe, expect, test } from 'vitest';
import { skeletonOf } from '../../src/structure/skeleton';
import {
  cameraAt,
  homeCamera,
  lensOf,
  spanOf,
  STANDARD_VIEWS,
  turned,
  zoomed,
} from '../../src/studies/present/drawing/camera';
import { binOf, paintOf, SCALES } from '../../src/ui/stage/colours';
import { piecesToDraw } from '../../src/studies/present/drawing/paths';
import { pick, sceneOf } from '../../src/studies/present/drawing/scene';

const BOX = { least: [0, 0, 0], sides: [10, 4, 5] };
const lensFor = (camera, box = BOX) => lensOf(camera, box, [600, 400], [50, 50]);
const close = (values) => values.map((value) => expect.closeTo(value, 9));

describe('the camera', () => {
  test('fits the box, with x to the right and z up', () => {
    const { toScreen } = lensFor(cameraAt(STANDARD_VIEWS.Front));
    expect(toScreen([0, 0, 0])).toEqual(close([50, 325]));
    expect(toScreen([10, 4, 5])).toEqual(close([550, 75]));
  });

  test('sees y to the right from the side, and upwards from the top', () => {
    expect(lensFor(cameraAt(STANDARD_VIEWS.Side)).heading([0, 1, 0])).toEqual(close([1, 0]));
    expect(lensFor(cameraAt(STANDARD_VIEWS.Top)).heading([0, 1, 0])).toEqual(close([0, -1]));
  });

  test('is square on to a flat structure only if no motion is hidden by that', () => {
    const seen = (sides, ...axes) =>
      homeCamera(
        { least: [0, 0, 0], sides },
        axes.map((axis) => ({ axis })),
      ).angles;
    expect(seen([8, 0, 3], [1, 0, 0], [0, 0, 1])).toEqual(STANDARD_VIEWS.Front);
    expect(seen([0, 0, 6], [0, 1, 0])).toEqual(STANDARD_VIEWS.Side);
    expect(seen([8, 5, 0], [0, 0, 1])).toEqual(STANDARD_VIEWS['3-D']);
  });

  test('keeps its scale while it turns', () => {
    const home = homeCamera(BOX);
    expect(lensFor(turned(home, 77, 300)).scale).toBe(lensFor(home).scale);
  });

  test('finds a point again from its spot, at any angle', () => {
    for (const around of [0, 40, 100, 250]) {
      const { toScreen, toModel } = lensFor(turned(homeCamera(BOX), around, around / 5));
      expect(toModel(toScreen([7, 1, 2]), [7, 1, 2])).toEqual(close([7, 1, 2]));
    }
  });

  test('zooms about the pointer', () => {
    const home = homeCamera(BOX);
    const [x, y] = lensFor(home).toScreen([9, 3, 1]);
    const nearer = lensFor(zoomed(home, 3, [x - 300, y - 200], spanOf(lensFor(home), BOX)));
    expect(nearer.toScreen([9, 3, 1])).toEqual(close([x, y]));
    expect(nearer.scale).toBeCloseTo(3 * lensFor(home).scale);
  });

  test('draws a faulty structure whose nodes all coincide', () => {
    const point = { least: [1, 2, 3], sides: [0, 0, 0] };
    expect(lensFor(homeCamera(point), point).toScreen([1, 2, 3])).toEqual(close([300, 200]));
  });
});

test('a click picks a node before a member, and the front one of two that coincide', () => {
  const joints = [
    [0, 4, 0],
    [10, 4, 0],
    [0, 0, 0],
    [10, 0, 0],
  ].map((coordinates, i) => ({ name: 'ABCD'[i], coordinates }));
  const members = [
    { name: 'back', from: 0, to: 1 },
    { name: 'front', from: 2, to: 3 },
  ];
  const wireframe = { joints, members };
  const scene = sceneOf(lensFor(cameraAt(STANDARD_VIEWS.Front)), wireframe, skeletonOf(wireframe));
  expect(pick(scene, [55, 325], 12)).toEqual({ node: 'C' });
  expect(pick(scene, [300, 330], 12)).toEqual({ member: 'front' });
  expect(pick(scene, [300, 300], 12)).toBeUndefined();
});

test('only a picture in motion leaves pieces out, and evenly', () => {
  const pieces = Array.from({ length: 16_000 }, () => ({ from: 0, to: 1 }));
  const drawn = (thinned) =>
    piecesToDraw(
      [100, 100],
      [
        [0, 0],
        [50, 50],
      ],
      pieces,
      thinned,
    );
  expect(drawn(false)).toHaveLength(16_000);
  for (const remainder of [0, 1, 2, 3])
    expect(drawn(true).filter((i) => i % 4 === remainder).length / 1000).toBeCloseTo(1, 1);
});

describe('the colours', () => {
  test('put zero in the middle of a signed scale, and at the foot of any other', () => {
    expect([-8, 0, 8].map((value) => binOf(value, 8, true))).toEqual([0, 5, 10]);
    expect([0, 8].map((value) => binOf(value, 8, false))).toEqual([0, 10]);
    expect(binOf(0, 0, true)).toBe(5);
  });

  test("are those of a piece's larger end, and none for a bar's moment", () => {
    expect(paintOf({ ends: [[0, 1], undefined] }, [2, -8], 8, 'now').bins).toEqual([0, -1]);
  });

  test.each(['peak', 'deviation'])('of the %s keep their order without their hue', (name) => {
    const luminance = (hex) =>
      [0.2126, 0.7152, 0.0722].reduce(
        (total, weight, i) =>
          total + weight * (parseInt(hex.substr(1 + 2 * i, 2), 16) / 255) ** 2.2,
        0,
      );
    const [light, dark] = [0, 1].map((theme) =>
      SCALES[name].map((colour) => luminance(colour.match(/#\w+/g)[theme])),
    );
    expect(light).toEqual(light.toSorted((a, b) => b - a));
    expect(dark).toEqual(dark.toSorted((a, b) => a - b));
  });
});
