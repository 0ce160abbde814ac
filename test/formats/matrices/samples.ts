import { readdirSync, readFileSync } from 'node:fs';
import { readMatrices } from '../../../src/formats/matrices';
import { pickVariable } from '../../../src/formats/matrices/pick';
import { toRows } from '../../../src/linalg/matrix';
import { toDense } from '../../../src/linalg/sparse';

const folder = new URL('../../fixtures/matrices/', import.meta.url);

/** Written by scipy and numpy. Each holds `UNSYMMETRIC`, which shows a transposition. */
export const fixture = (name) => new Uint8Array(readFileSync(new URL(name, folder)));
export const FIXTURES = readdirSync(folder);
export const UNSYMMETRIC = [
  [1, 0, 2, 0],
  [0, 3.5, 0, -4],
  [5, 0, 0, 0],
  [0, 6, 7, 8],
];
export const SYMMETRIC = [
  [4, -1.5, 0],
  [-1.5, 5, -2],
  [0, -2, 6],
];

export const bytesOf = (content) =>
  typeof content === 'string' ? new TextEncoder().encode(content) : content;
export const rowsOf = (matrix) => toRows(toDense(matrix));
export const read = async (content, name?) =>
  rowsOf(pickVariable(await readMatrices(bytesOf(content)), name).matrix);

export const market = (kind, body) => `%%MatrixMarket matrix ${kind}\n% A comment\n${body}\n`;
const LOWER = '1 1 4\n2 1 -1.5\n2 2 5\n3 2 -2\n3 3 6';
const column = (values) => values.map((value) => `${value}`.padStart(14)).join('\n');

const inFields = (width, ...cards) =>
  cards
    .map(
      ([first, ...rest]) =>
        first.padEnd(8) + rest.map((field) => `${field}`.padStart(width)).join(''),
    )
    .join('\n');
/** Whole numbers in fields of eight, or a line of values. */
export const op4 = (...lines) =>
  lines
    .map((line) =>
      typeof line === 'string' ? line : line.map((field) => `${field}`.padStart(8)).join(''),
    )
    .join('\n') + '\n';
const OP4_END = [[4, 1, 1], ' 1.000000000E+00'];
const [TOP, MIDDLE, BOTTOM] = [
  ' 4.000000000E+00-1.500000000E+00',
  '-1.500000000E+00 5.000000000E+00-2.000000000E+00',
  '-2.000000000E+00 6.000000000E+00',
];

/** Each is `SYMMETRIC`: [what it shows, its format, its text]. */
export const TEXT_SAMPLES = [
  ['a lower triangle', 'Matrix Market', market('coordinate real symmetric', `3 3 5\n${LOWER}`)],
  [
    'both triangles',
    'Matrix Market',
    market('Coordinate REAL General', `3 3 7\n\n${LOWER}\n1 2 -.15D1\n2 3 -2`),
  ],
  ['a packed array', 'Matrix Market', market('array real symmetric', '3 3\n4\n-1.5\n0\n5\n-2\n6')],
  [
    'fields that touch',
    'Harwell-Boeing',
    `Title\n 4 1 1 2\nrsa 3 3 5 0\n(4I1) (5I1) (1P,3E8.1)\n1356\n12233\n 4.0E+00-1.5E+00 5.0E 00\n-2.0D+00 6.0E+00\n`,
  ],
  [
    "ANSYS's dialect",
    'Harwell-Boeing',
    `Matrix from ANSYS\n 17 4 5 5 3\nRSA 3 3 5 0\n(I14) (I14) (d25.15) (d25.15)\nF 1 3\n` +
      column([
        1,
        3,
        5,
        6,
        1,
        2,
        2,
        3,
        3,
        '0.4D+01',
        '-0.15D+01',
        '0.5D+01',
        '-0.2D+01',
        '0.6D+01',
        9,
        9,
        9,
      ]),
  ],
  [
    'a blank title',
    'Harwell-Boeing',
    '\n 3 1 1 1 0\nRUA 3 3 7 0\n(8I3)(8I3)(8F5.1)\n 1 3 6 8\n 1 2 1 2 3 2 3\n 4. -1.5 -1.5 5. -2. -2. 6.',
  ],
  ['one triangle', 'Abaqus coordinate', LOWER],
  [
    'both triangles',
    'Abaqus coordinate',
    `row,column,value\n${LOWER}\n1 2 -1.5\n2 3 -2`.replaceAll(' ', ','),
  ],
  [
    'nodes out of order',
    'Abaqus node and dof',
    '** K\n10,1, 10,1, 6\n9,3, 10,1, -2\n9,3, 9,3, 5\n9,3, -1,2, -1.5\n-1,2, -1,2, 4\n',
  ],
  [
    'large fields',
    'Nastran DMIG',
    `$ A comment\nGRID    7\n${inFields(8, ['DMIG', 'KAAX', 0, 6, 2, 0, '', '', 3])}\n` +
      inFields(
        16,
        ['DMIG*', 'KAAX', 7, 1],
        ['*', 7, 1, '4.000000000D+00'],
        ['DMIG*', 'KAAX', 7, 3],
        ['*', 7, 1, '-1.500000000D+00'],
        ['*', 7, 3, '5.000000000D+00'],
        ['DMIG*', 'KAAX', 12, 0],
        ['*', 7, 3, '-2.000000000D+00'],
        ['*', 12, '', '6.000000000D+00'],
      ),
  ],
  [
    'small fields, square, and the header last',
    'Nastran DMIG',
    inFields(
      8,
      ['DMIG', 'K', 2, 1, '', 1, 1, '-1.5', '', '+A'],
      ['+A', 2, 1, '.5+1', '', 3, 1, '-20.-1'],
      ['DMIG', 'K', 1, 1, '', 1, 1, '4.'],
      ['', 2, 1, '-1.5'],
      ['DMIG', 'K', 3, 1, '', 2, 1, '-2.'],
      ['+', 3, 1, '6.'],
      ['DMIG', 'K', 0, 1, 1],
    ),
  ],
  [
    'free fields, and entries on either side',
    'Nastran DMIG',
    'dmig,k,0,6,2\ndmig,k,1,1,,1,1,4.,,+\n+,1,2,-1.5 $ below\nDMIG,K,1,2,,1,2,5.\nDMIG*,K,1,3,,*\n*,1,2,-2.\n*,1,3,6.\nENDDATA',
  ],
  [
    'dense columns',
    'Nastran OP4',
    op4(
      '       3       3       6       2KAA     1P,5E16.9',
      [1, 1, 2],
      TOP,
      [2, 1, 3],
      MIDDLE,
      [3, 2, 2],
      BOTTOM,
      ...OP4_END,
    ),
  ],
  [
    'packed runs',
    'Nastran OP4',
    op4(
      '       3       3       1       1KAA     1P,5E16.9',
      [1, 0, 3],
      [3 * 65536 + 1],
      TOP,
      [2, 0, 5],
      [2 * 65536 + 1],
      MIDDLE.slice(0, 16),
      [3 * 65536 + 2],
      MIDDLE.slice(16),
      [3, 0, 3],
      [3 * 65536 + 2],
      BOTTOM,
      ...OP4_END,
    ),
  ],
  [
    'the runs of a large matrix',
    'Nastran OP4',
    op4(
      '       3      -3       6       2STIFFNES1P,5E16.9',
      [1, 0, 6],
      [5, 1],
      TOP,
      [2, 0, 8],
      [7, 1],
      MIDDLE,
      [3, 0, 6],
      [5, 2],
      BOTTOM,
      ...OP4_END,
    ),
  ],
  ['blanks', 'Dense table', ' 4.0e+000 -1.5 0\n-1.5 5 -2\n0 -2 6\n'],
  [
    'a title and decimal commas',
    'Dense table',
    'Stiffness;;\r\n4;-1,5;0\r\n-1,5;5;-2\r\n0;-2;6\r\n',
  ],
  ['numbered rows and columns', 'Dense table', ',0,1,2\n0,4,-1.5,0\n1,-1.5,5,-2\n2,0,-2,6\n'],
  ['named rows and columns', 'Dense table', 'dof,a,b,c\na,4,-1.5,0\nb,-1.5,5,-2\nc,0,-2,6\n'],
];
