import { zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { identifyFile } from '../../../src/formats/identify';
import { readModel } from '../../../src/formats/models';
import { frameworkCsv } from '../../../src/formats/models/framework-csv';
import { STRUCTURE_KINDS } from '../../../src/kinds';
import { frameworkInTables } from '../../../src/kinds/uploaded/tables';
import { range } from '../../../src/linalg/vector';
import { worded } from '../../../src/messages';
import { faultOf, solved } from '../../frameworks/support';
import { textFile } from '../../studies/support';
import { workbook } from '../table/workbook-fixture';
import { MEMBERS, MODAL, NODES, SECTIONS, STOREYS, TRUSS } from './samples';

const bytesOf = (content) => (typeof content === 'string' ? textFile(content) : content);
const read = async (content) => frameworkInTables(await readModel(bytesOf(content)));
const cellsOf = (text) =>
  text
    .trim()
    .split('\n')
    .map((line) =>
      line.split(',').map((cell) => (cell === '' ? null : isNaN(+cell) ? cell : +cell)),
    );

const TRIANGLE = {
  kind: 'framework',
  plane: true,
  nodes: [
    { name: 'A', fixed: ['x', 'z'] },
    { name: 'B', x: 8, fixed: ['z'] },
    { name: 'C', x: 4, z: 3, mass: 500 },
  ],
  sections: { tube: { modulus: 2.1e11, density: 7850, area: 0.002 } },
  members: ['AB', 'AC', 'BC'].map((name) => ({
    name,
    from: name[0],
    to: name[1],
    section: 'tube',
    kind: 'bar',
  })),
};
const withNodes = (nodes) => [nodes, MEMBERS, SECTIONS].join('\n');

describe('one truss, however it is written', () => {
  const beside = cellsOf(NODES).map((cells, i) => [
    ...cells,
    null,
    ...cellsOf(MEMBERS)[i],
    null,
    ...(cellsOf(SECTIONS)[i] ?? []),
  ]);
  test.each([
    ['in blocks', TRUSS],
    ['in blocks with no gaps, in another order', SECTIONS + MEMBERS + NODES],
    [
      'with titles',
      `My truss\nNodes\n${NODES}Members\n${MEMBERS}\n# Sections\n${SECTIONS}\nChecked by JB`,
    ],
    ['with semicolons and decimal commas', TRUSS.replaceAll(',', ';').replace('0.5', '0,5')],
    ['with tabs', TRUSS.replaceAll(',', '\t')],
    [
      'in sheets',
      workbook({
        Cover: [['A truss']],
        Joints: cellsOf(NODES),
        Bars: cellsOf(MEMBERS),
        Steel: cellsOf(SECTIONS),
      }),
    ],
    ['side by side', workbook({ Truss: beside })],
    [
      'in a zip',
      zipSync({
        'n.csv': textFile(NODES),
        'm.csv': textFile(MEMBERS),
        's.csv': textFile(SECTIONS),
      }),
    ],
    [
      'with y up, and marks',
      withNodes('Joint ID,X,Y,Fix X,Fix Y,m\nA,0,0,1,1,\nB,8,0,0,1,\nC,4,3,0,0,500\n'),
    ],
    [
      'with Rx for a restraint',
      withNodes('id,x,y,z,Rx,Ry,mass\nA,0,0,0,1,1,\nB,8,0,0,0,1,\nC,4,3,0,0,0,500\n'),
    ],
    [
      'with lists, and a row of units',
      withNodes('name,x,z,fixed,mass\n,cm,cm,,t\nA,0,0,"ux, uz",\nB,800,0,z,\nC,400,300,-,.5\n'),
    ],
    [
      'with supports and masses apart',
      withNodes(
        'node,x_m,z_m\nA,0,0\nB,8,0\nC,4,3\n\nSupports\nnode,x,z\nA,1,1\nB,0,1\n\nnode,mass\nC,500\n\nnode,Fx,Fz\nC,0,-10\n',
      ),
    ],
    [
      'with a material',
      `${NODES}${MEMBERS}section,area [mm²],material\ntube,2000,S355\nmaterial,Young's modulus (N/mm2),rho (t/m3)\nS355,210000,7.85`,
    ],
    [
      'with properties on the members',
      `${NODES}\nbar,i,j,profile,E_MPa,A_mm2,mass (kg/m)\n${['AB,A,B', 'AC,A,C', 'BC,B,C'].map((row) => `${row},tube,210000,2000,15.7\n`).join('')}`,
    ],
    [
      'with one section that no member names',
      TRUSS.replace('from,to,section', 'Start Node,End Node').replaceAll(',tube\n', '\n'),
    ],
  ])('%s', async (_, content) => {
    expect(await identifyFile(bytesOf(content))).toBe('model');
    const { spec, fault } = await read(content);
    expect(fault).toBeUndefined();
    expect(spec.sections.tube.density).toBeCloseTo(7850, 8);
    spec.sections.tube.density = 7850;
    expect(spec).toEqual(TRIANGLE);
  });

  test('in separate files, which a scenario lists', async () => {
    const files = { n: textFile(NODES), m: textFile(MEMBERS), s: textFile(SECTIONS) };
    const [load, structure] = [
      { node: 'C', direction: 'z' },
      { kind: 'file', file: ['n', 'm', 's'] },
    ];
    const { model } = await solved(structure, load, {}, files);
    expect(model.eigenvalues).toEqual((await solved(TRIANGLE, load)).model.eigenvalues);
    files.m = textFile(MEMBERS.replace('B,C', 'B,D'));
    expect((await faultOf(() => solved(structure, load, {}, files))).message).toMatch(
      /: m, line 4: member BC ends at "D"/,
    );
  });
});

test('what was assumed is said', async () => {
  const { notes } = await read(
    withNodes('node,x,y,support,colour\nA,0,0,pin,red\nB,8,0,roller,\nC,4,3,,'),
  );
  for (const note of [
    /y was taken as up/,
    /"x" and "y", so m is taken/,
    /"colour"/,
    /as bars/,
    /roller/,
  ])
    expect(notes.join(' ')).toMatch(note);
});

test('numbers are names as they were written, and letters are not headings', async () => {
  const { spec } = await read(
    'node,x,z\n1.1,0,0\n1.10,1,0\n007,2,1\nA,3,3\nE,4,4\nI,5,5\nJ,6,7\nmember,from,to,E (GPa),A (cm2)\n1,1.1,1.10,1,1\n2,7,1.10,1,2\n\nAE,A,E,1,1\n\nIJ,I,J,1,1',
  );
  expect(spec.members.map(({ from, to, section }) => `${from} ${to} ${section}`)).toEqual([
    '1.1 1.10 section 1',
    '007 1.10 section 2',
    'A E section 1',
    'I J section 1',
  ]);
});

test('a member whose row reads like headings is still a member', async () => {
  const { spec } = await read(
    'node,x,z\nstart,0,0\nend,1,1\n\nsection,E,A\ns,2e11,1\n\nn1,n2,bar,section\nstart,end,a,s\n\nstart,end,beam,s',
  );
  expect(spec.members.map(({ name }) => name)).toEqual(['a', 'beam']);
});

test('a frame in space takes its larger inertia as upright, in any unit', async () => {
  const { spec, notes } = await read(
    'up,y\nnode,x,y,z (m),bc,kry (kN·m/rad)\n1,0,0,0,111101,5\n2,1,3,2,,\nelement,n1,n2,E (ksi),nu,A (in2),Ix (cm4),Iy (cm4),Iz (cm4)\n1,1,2,29000,0.25,10,7,100,900',
  );
  expect(spec.nodes).toEqual([
    { name: '1', fixed: ['x', 'y', 'z', 'rx', 'ry'], springs: { rz: 5000 } },
    { name: '2', x: 1, y: -2, z: 3 },
  ]);
  const { modulus, shearModulus, ...shape } = spec.sections['section 1'];
  expect(modulus / 1.99948e11).toBeCloseTo(1, 5);
  expect(modulus / shearModulus).toBeCloseTo(2.5, 12);
  expect(shape).toEqual({ area: 0.0064516, inertia: 9e-6, weakInertia: 1e-6, torsion: 7e-8 });
  expect(notes.join(' ')).toMatch(/Iz was taken for bending in the upright plane/);
});

test.each([
  ['AC,A,C', 'AC,A,D', /^Line 8: member AC ends at "D"/, { node: 'A' }],
  ['C,4000,3000', 'B,4000,3000', /^Line 4: another node is called "B"/, { node: 'B' }],
  ['BC,B', 'AB,B', /^Line 9: another member is called "AB"/, { member: 'AB' }],
  ['4000,3000', '8000,0', /^Line 9: member BC has no length/, { member: 'BC' }],
  [
    'B,C,tube',
    'B,C,pipe',
    /^Line 9: member BC has the section "pipe", and there is none/,
    { member: 'BC' },
  ],
  [
    '7850,20',
    '7850,',
    /^Line 7: member AB has no area, and nor has its section "tube"/,
    { member: 'AB' },
  ],
  [
    'section\nAB,A,B,tube',
    'section,type\nAB,A,B,tube,beam',
    /^Line 7: member AB is a beam, and has no inertia/,
    { member: 'AB' },
  ],
])('%j as %j is refused by row, and can be drawn', async (good, bad, message, place) => {
  const { fault } = await read(TRUSS.replace(good, bad));
  expect(worded(fault.cause)).toMatch(message);
  expect(fault.place).toEqual(place);
});

test.each([
  ['8000,0', '8 m,0', /^Line 3: x is "8 m"/],
  ['8000,0', '8000,', /^Line 3: z is missing/],
  ['roller', '10', /^Line 3: "10" is not a known support/],
  ['roller', 'rocker', /^Line 3: "rocker" is not a known support/],
  ['7850,20', '7850,20,5', /^Line 12: it has more cells/],
  ['7850,20', '7850,-20', /^Line 12: area is -20/],
  ['(cm2)', '(acres)', /^Line 11: "acres" is not a known unit for area/],
  ['E (GPa)', 'E', /^Line 12: the modulus is 210, which is too small to be in Pa/],
  ['z (mm)', 'z', /^Line 1: x is in mm, and z has no unit/],
  ['node,x (mm),z (mm)', 'All lengths in mm\nnode,x,z', /^Line 1 speaks of units/],
  ['7850,20\n', '7850,20\ntube,1,1,1', /^Line 13: another section is called "tube"/],
  [MEMBERS, '', /^There are no members/],
  [
    'AB,A,B,tube\n',
    'AB,A,B,tube\n'.repeat(30000),
    /^There are 30002 members, and the limit is 30000/,
  ],
])('bad cells are refused by row: %#', async (good, bad, message) => {
  await expect(read(TRUSS.replace(good, bad))).rejects.toThrow(message);
});

const samples = range(200, 1).map((i) =>
  [i, ...[1, 2, 3].map((j) => Math.sin(i * j).toFixed(4))].join(),
);
test.each([
  ['numbered samples', ['id,x,y,z', ...samples].join('\n'), 'record'],
  ['samples in g', 'no,x (g),y (g),z (g)\n1,0,0,1\n2,0,0.1,1', 'record'],
  ['a long record', 'time,node,x,y\n0,1,0,0\n1,1,0,0.2', 'record'],
  ['a record under its sensors', 'name,x,y,z\nS1,0,0,1\n\ntime (s),S1\n0,1\n1,2', 'record'],
  [
    'a workbook of both',
    workbook({ Where: cellsOf(NODES), Data: cellsOf(['n,a,b,c', ...samples].join('\n')) }),
    'record',
  ],
  ['entries of a matrix', 'i,j,value\n1,1,2\n2,1,-1\n2,2,1', 'matrices'],
  ['a storey table', STOREYS, 'storeys'],
  ['storeys with their centres', 'no,x,y,mass,stiffness\n1,0,0,5,7\n2,0,0,5,7', 'storeys'],
  ['a modal table', MODAL.replace('influence', 'x'), 'modal'],
  ['nodes with masses and springs', 'node,x,z,mass,kx\n1,0,0,5,7\n2,1,0,5,7', 'tables'],
  [
    'a grid of numbered nodes',
    ['id,x,y,z', ...range(200).map((i) => `${i},${i % 5},0,${Math.floor(i / 5)}`)].join('\n'),
    'tables',
  ],
  ['members alone', MEMBERS, 'tables'],
  ['sections alone', SECTIONS, 'tables'],
])('%s is known for what it is', async (_, content, kind) => {
  const found = await identifyFile(bytesOf(content));
  expect(found === 'model' ? (await readModel(bytesOf(content))).kind : found).toBe(kind);
});

describe('written tables read back the same', () => {
  const names = [
    '<b>',
    '=1+1',
    'a, "b"; -c',
    '# 1',
    "'=x",
    '01',
    '1',
    'total',
    'node',
    '-2',
    'plane',
  ];
  const odd = {
    kind: 'framework',
    nodes: names.map((name, i) => ({ name, x: (i + 1) / 3, springs: { x: 1e7, ry: 2e6 } })),
    sections: {
      '%': {
        modulus: 5,
        area: 1,
        inertia: 1,
        weakInertia: 3,
        torsion: 2,
        shearModulus: 4,
        fibre: 1,
        weakFibre: 2,
      },
    },
    members: names.slice(1).map((name, i) => ({
      name,
      from: names[i],
      to: name,
      section: '%',
      up: [0, 1, 0],
      divisions: 2,
      factor: 0.7,
      group: name,
    })),
  };
  const templates = Object.values(STRUCTURE_KINDS).flatMap(({ name, example, framework }) =>
    example && framework ? [[name, framework(example)]] : [],
  );
  /** Without what is said by leaving it out. */
  const plain = (spec) =>
    JSON.parse(
      JSON.stringify(spec, (key, value) => {
        if (key === 'fixed') return value?.length ? value.toSorted() : undefined;
        return (value === 0 && isNaN(+key)) ||
          value === false ||
          (value === 'beam' && key === 'kind') ||
          key === 'modes'
          ? undefined
          : value;
      }),
    );

  test.each([['odd names', odd], ...templates])('%s', async (_, spec) => {
    const { spec: again, fault } = await read(frameworkCsv(spec));
    expect(fault).toBeUndefined();
    expect(plain(again)).toEqual(plain(spec));
  });
});
