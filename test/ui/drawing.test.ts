import { expect, test } from 'vitest';
import { geometryOf, structureSchema } from '../../src/kinds';
import { WIND_TURBINE_TOWER } from '../../src/kinds/beam/kind';
import { sensorsFrom } from '../../src/scenario/sensors';
import { pointGeometry } from '../../src/structure/geometry';
import {
  displaced,
  layoutOf,
  nearestNode,
  ranked,
  spotAt,
} from '../../src/ui/structure/drawing/layout';
import { strokesOf } from '../../src/ui/structure/drawing/strokes';

const FRAMING = { margins: [10, 10], sway: 5, half: 20 };
const laid = (spec, more) =>
  layoutOf(geometryOf(structureSchema.parse(spec)), { ...FRAMING, ...more });
const frame = (storeys) => laid({ kind: 'shear-frame', storeys });
const SPAN = { ...WIND_TURBINE_TOWER, upright: false };
const moves = (path) => path.split('M').length - 1;

test('floors stand evenly on the ground, and sway to the right', () => {
  const layout = frame(2);
  expect([layout.ground, ...layout.spots].join(' ')).toBe('50,90 50,50 50,10');
  expect(displaced(layout, [-1, 1]).spots.join(' ')).toBe('45,50 55,10');
  expect(displaced(layout, [1, 1, 1])).toBe(layout);
  expect(frame(1).spots).toEqual([[50, 10]]);
});

test('a storey has two columns, and a tall frame only some of its slabs', () => {
  const [low, tall] = [8, 100].map((storeys) => strokesOf(frame(storeys), frame(storeys)));
  expect([low.columns, low.slabs, tall.columns, tall.slabs].map(moves)).toEqual([16, 8, 200, 25]);
  expect(tall.slabs).toMatch(/ 10H[\d.]+$/);
});

test('a level beam sags, has places between its nodes, and can be stood on end', () => {
  const layout = laid(SPAN);
  const shape = layout.positions.map((x) => x / 80);
  expect(spotAt(displaced(layout, shape), 10)).toEqual([20, 50.625]);
  expect(spotAt(layout, 500)).toEqual([90, 50]);
  expect(layout.positions[nearestNode(layout, [31, 0])]).toBe(20);
  expect(moves(strokesOf(layout, layout).beams)).toBe(1);
  expect(laid(SPAN, { standing: true }).spots).toEqual(laid(WIND_TURBINE_TOWER).spots);
});

test('a crowded sensor takes the first rank that its neighbours leave free', () => {
  const placed = ranked(laid(SPAN), sensorsFrom('d@0 a@6 s@12 t@6 d@40'), 0.1);
  expect(placed.map(({ rank }) => rank)).toEqual([0, 1, 0, 2, 0]);
});

test('a framework keeps its proportions, and needs only a geometry', () => {
  const corners = pointGeometry(3, JSON.parse('[[0, 0, 0], [8, 0, 0], [4, 0, 2]]'));
  const members = [0, 1, 2].map((from) => ({ from, to: (from + 1) % 3, kind: 'beam' }));
  const layout = layoutOf({ ...corners, members }, { ...FRAMING, aspect: 2 });
  expect(strokesOf(layout, layout).beams).toBe('M10,70L90,70L50,30L10,70');
  const loose = layoutOf(corners, FRAMING);
  expect(Object.keys(strokesOf(loose, loose))).toEqual(['nodes']);
});

test('points with no coordinates are bars, and a lone one is in the middle', () => {
  const rest = layoutOf(pointGeometry(2), FRAMING);
  expect(strokesOf(displaced(rest, [0, 1]), rest).bars).toBe('M50,90L50,10M50,90H50M50,10H55');
  for (const coordinates of [undefined, [[3, 4, 5]]])
    expect(layoutOf(pointGeometry(1, coordinates), FRAMING).spots).toEqual([[50, 50]]);
});
