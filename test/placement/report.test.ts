import Papa from 'papaparse';
import { describe, expect, test } from 'vitest';
import { place, placementReport, preset } from '../../src';
import { geometryOf } from '../../src/kinds';
import { parseScenario } from '../../src/scenario/parse';
import { pointGeometry } from '../../src/structure/geometry';
import { RADIUS } from '../../src/studies/present/placement/figure/balloons';
import { layoutFigure } from '../../src/studies/present/placement/figure/layout-figure';
import { drawnGeometry } from '../../src/studies/present/views/outline';

const textOf = (html) =>
  html
    .replace(/<small>/g, ' | ')
    .replace(/<[^>]*>/g, '')
    .replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code))
    .replace(/\s+/g, ' ')
    .trim();

/** The rows under the heading, each as the texts of its cells. */
const tableOf = (html, label) =>
  html
    .split(`aria-label="${label}"`)[1]
    .split('</table>')[0]
    .split('<tr')
    .slice(2)
    .map((row) =>
      [...row.matchAll(/<t[hd][^>]*>(.*?)<\/t[hd]>/gs)].map(([, cell]) => textOf(cell)),
    );

const balloonsIn = (html) =>
  [...html.matchAll(/class="balloon[^>]*><circle cx="(.*?)" cy="(.*?)".*?>(\d+)<\/text>/g)].map(
    ([, x, y, number]) => ({ x: +x, y: +y, number: +number }),
  );

const figuresIn = (text) => text.match(/\d[\d.]*(e-?\d+)?/g).map(Number);
const rounded = (value, digits = 3) => +value.toPrecision(digits);

const QUICK = {
  time: { step: 0.02, duration: 3 },
  estimators: [{ method: 'latent', window: 'all' }],
};
const FRAME = {
  ...QUICK,
  structure: { kind: 'shear-frame', storeys: 3 },
  loads: [{ at: 2, signal: { kind: 'random', amplitude: 5000 } }],
  sensors: [{ kind: 'acceleration', at: 3 }],
};

test('the report gives the figures of the JSON, in doubt', async () => {
  const request = { count: 2, doubt: 10, kinds: ['velocity'], prices: { velocity: 0.1 } };
  const { placement, html } = await placementReport(FRAME, request);

  const layouts = [{ ...placement, name: 'Recommended', count: 2 }, ...placement.baselines];
  const rows = tableOf(html, 'Expected errors');
  expect(rows).toHaveLength(5);
  rows.forEach(([name, count, cost, aim, , displacement, , load], i) => {
    const { aimed, spread, doubted, ...layout } = layouts[i];
    expect([name.split(' | ')[0], +count, +cost]).toEqual([layout.name, layout.count, layout.cost]);
    expect(figuresIn(aim)).toEqual([aimed, spread.least, spread.most].map((one) => rounded(one)));
    expect(figuresIn(displacement + load)).toEqual(
      [doubted.displacement / 3, doubted.input].map((share) => rounded(100 * share, 2)),
    );
  });
  expect(textOf(html)).toContain(`goes below ${placement.floor.toPrecision(3)}`);

  // On a logarithmic scale, the heights of the points differ as the logarithms of their errors do.
  const [a, b, c] = [...html.matchAll(/class="point" cx=".*?" cy="(.*?)"/g)].map(([, y]) => +y);
  const [p, q, r] = placement.curve.map(({ aimed }) => Math.log(aimed));
  expect(Math.abs(a + ((c - a) * (q - p)) / (r - p) - b)).toBeLessThan(0.5);
  expect(Math.sign(c - a)).toBe(Math.sign(p - r));
});

test('kept sensors are in the schedule, and add nothing to its total', async () => {
  const prices = { displacement: 0.1, velocity: 0.1, acceleration: 0.1 };
  const request = { count: 4, keep: true, prices };
  const { placement, html, csv } = await placementReport(FRAME, request);
  expect(placement).toEqual(await place(FRAME, request, { curve: true }));
  const rows = tableOf(html, 'Schedule');
  expect(rows.pop().slice(0, 2)).toEqual(['Total', '0.3']);
  expect(rows.map((row) => row[5]).sort()).toEqual(['0.1', '0.1', '0.1', 'in place']);
  expect(csv).toMatch(/\d,Accelerometer,acceleration,floor 3,horizontal,5 % of RMS,0,in place,/);
});

test("the user's names stay text, and a triaxial instrument is one row", async () => {
  const [apex, name] = ['<b>"C"', '=1+1, <img src=x>'];
  const scenario = {
    ...QUICK,
    name: '</title><script>alert(1)</script>',
    structure: {
      kind: 'framework',
      plane: true,
      nodes: [
        { name: '__proto__', fixed: ['x', 'z'] },
        { name: '<i>', x: 8, fixed: ['z'] },
        { name: apex, x: 4, z: 3, mass: 5e4 },
      ],
      sections: { tube: { modulus: 2.1e11, density: 7850, area: 0.002 } },
      members: [
        ['__proto__', '<i>'],
        ['__proto__', apex],
        ['<i>', apex],
      ].map(([from, to]) => ({ name: from + to, from, to, section: 'tube', kind: 'bar' })),
    },
    loads: [
      { node: apex, direction: 'z', name: '<u>', signal: { kind: 'random', amplitude: 1e3 } },
    ],
    sensors: [{ kind: 'strain', member: '__proto__<i>', name: '<s>' }],
  };
  const { html, csv } = await placementReport(scenario, {
    budget: 1000,
    catalogue: [
      { name, kind: 'acceleration', noise: 20, unit: 'µg/√Hz', price: 750, directions: 3 },
    ],
    forbidden: [{ node: '<i>' }],
  });
  expect(html).not.toMatch(/<(script|img|i|u|s)\b|<b>"|href|url\(|@import|NaN|undefined/);
  expect(textOf(html)).toContain(scenario.name);
  expect(textOf(html)).toContain('Barred: node <i>.');
  const [row, total] = tableOf(html, 'Schedule');
  expect(row.slice(0, 6)).toEqual([
    '1',
    `${name} | Accelerometer`,
    `node ${apex} | (4, 0, 3) m`,
    'x, z',
    '20 µg/√Hz',
    '750',
  ]);
  expect(total[1]).toBe('750');
  expect(balloonsIn(html)).toHaveLength(1);
  expect(Papa.parse(csv, { header: true, skipEmptyLines: true }).data).toMatchObject([
    { number: '1', instrument: `'${name}`, place: `node ${apex}`, 'z (m)': '3', price: '750' },
  ]);
});

describe('the drawing numbers each instrument once, on the sheet and clear of the others', () => {
  const of = (structure) => geometryOf(parseScenario({ ...FRAME, structure }).structure);
  const helix = Array.from({ length: 40 }, (_, i) => [Math.cos(i), Math.sin(i), i / 10]);
  test.each([
    ['a building of 8 floors', () => of({ kind: 'shear-frame' }), 24],
    ['a building of 101 floors', () => of({ kind: 'tower' }), 60],
    ['a beam', () => geometryOf(preset('footbridge').structure), 300],
    ['an upright beam', () => geometryOf(preset('wind-turbine').structure), 12],
    ['a truss', () => geometryOf(preset('truss-bridge').structure), 40],
    ['a frame in space', () => geometryOf(preset('twisting-building').structure), 40],
    ['the tower in space', () => geometryOf(preset('case-4-3d').structure), 30],
    ['points with coordinates', () => pointGeometry(40, helix), 20],
    [
      'points that all lie together',
      () =>
        pointGeometry(2, [
          [0, 0, 0],
          [0, 0, 0],
        ]),
      4,
    ],
    ['one point', () => pointGeometry(1), 3],
    ['very many points', () => pointGeometry(50_000), 30],
  ])('%s', (_, make, count) => {
    const geometry = make();
    const { nodes } = geometry;
    const siteOf = (i) => nodes[(nodes.length - 1 + 3 * i) % nodes.length].site;
    const { text } = layoutFigure(
      { ...drawnGeometry(geometry), points: nodes.length },
      {
        instruments: Array.from({ length: count }, (_, i) => ({
          sensors: [{ kind: 'acceleration', ...siteOf(i) }],
        })),
        loads: [{ load: siteOf(0), tag: 'F1' }, { load: { at: 'ground' } }],
        barred: [siteOf(1)],
      },
    );
    expect(text).not.toMatch(/NaN|Infinity|undefined/);
    expect(text).toMatch(/class="barred.*>F1<.*<ul/s);
    const [width, height] = /viewBox="0 0 (.*?)"/.exec(text)[1].split(' ').map(Number);
    const balloons = balloonsIn(text);
    expect(balloons.map(({ number }) => number)).toEqual(
      Array.from({ length: count }, (_, i) => i + 1),
    );
    const clearances = balloons.flatMap(({ x, y }, i) => [
      Math.min(x, y, width - x, height - y),
      ...balloons.slice(0, i).map((other) => Math.hypot(x - other.x, y - other.y) / 2),
    ]);
    expect(clearances.reduce((a, b) => Math.min(a, b))).toBeGreaterThan(RADIUS);
  });
});
