import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { markdownTable } from '../scripts/markdown';
import { fromTriplets, type SparseMatrix } from '../src/linalg/sparse';
import { range } from '../src/linalg/vector';
import { uniformSource } from '../src/signals/random';
import { lowestModes } from '../src/structure/modes';
import { duration, type Figures, megabytes, times } from './figures';
import {
  benchPath,
  inOwnProcess,
  lacking,
  peakBytes,
  python,
  pythonVersions,
  withFolder,
} from './processes';

const MODES = 50;
/** Nodes along x, y and z. */
const FRAMES = { Tower: [4, 5, 271], Block: [14, 14, 14], 'Large tower': [7, 8, 150] };
/** The distances between nodes along x, y and z, in m. */
const BAYS = [6, 5, 3.5];
/** EA, GJ and EI of every member, in SI. */
const [AXIAL, TORSION, BENDING] = [2e10, 3e8, 6e8];
const ARRAYS = ['rowStart', 'columns', 'values'] as const;

interface Timing {
  seconds: number;
  eigenvalues: number[];
  peakBytes: number;
}

/** The parts of a member along `axis`, each a matrix on some of its 12 degrees of freedom. */
function memberParts(axis: number): { dofs: number[]; rows: number[][] }[] {
  const h = BAYS[axis];
  const bar = (dof: number, k: number) => ({
    dofs: [dof, dof + 6],
    rows: [
      [k, -k],
      [-k, k],
    ],
  });
  const beam = (across: number, about: number, l: number) => ({
    dofs: [across, about + 3, across + 6, about + 9],
    rows: [
      [12, 6 * l, -12, 6 * l],
      [6 * l, 4 * l * l, -6 * l, 2 * l * l],
      [-12, -6 * l, 12, -6 * l],
      [6 * l, 2 * l * l, -6 * l, 4 * l * l],
    ].map((row) => row.map((value) => (value * BENDING) / h ** 3)),
  });
  const [second, third] = [(axis + 1) % 3, (axis + 2) % 3];
  return [
    bar(axis, AXIAL / h),
    bar(axis + 3, TORSION / h),
    beam(second, third, h),
    beam(third, second, -h),
  ];
}

/** A rigid-jointed frame on fixed feet, with six degrees of freedom a node, numbered at random. */
function spaceFrame(counts: number[]): Record<'mass' | 'stiffness', SparseMatrix> {
  const strides = [1, counts[0], counts[0] * counts[1]];
  const nodes = range(strides[2] * counts[2]);
  const keys = nodes.map(uniformSource(1));
  const numbers = nodes.toSorted((a, b) => keys[a] - keys[b]);
  const [rows, columns, values]: number[][] = [[], [], []];
  strides.forEach((stride, axis) => {
    const parts = memberParts(axis);
    for (const node of nodes) {
      if (axis < 2 && Math.floor(node / stride) % counts[axis] === 0) continue;
      const ends = [node - stride, node].flatMap((end) =>
        range(6, end < 0 ? -6 : 6 * numbers[end]),
      );
      for (const part of parts) {
        const dofs = part.dofs.map((dof) => ends[dof]);
        dofs.forEach((i, a) =>
          dofs.forEach((j, b) => {
            if (i < 0 || j < 0) return;
            rows.push(i);
            columns.push(j);
            values.push(part.rows[a][b]);
          }),
        );
      }
    }
  });
  const all = range(6 * nodes.length);
  const inertias = all.map((dof) => (dof % 6 < 3 ? 2e4 : 3e4));
  return {
    mass: fromTriplets(all.length, all.length, { rows: all, columns: all, values: inertias }),
    stiffness: fromTriplets(all.length, all.length, { rows, columns, values }),
  };
}

function timeSolver(folder: string): Timing {
  const [mass, stiffness] = ['mass', 'stiffness'].map((name) => {
    const [starts, columns, values] = ARRAYS.map(
      (array) => new Uint8Array(readFileSync(join(folder, `${name}.${array}`))).buffer,
    );
    const rowStart = new Int32Array(starts);
    const rows = rowStart.length - 1;
    return {
      rows,
      cols: rows,
      rowStart,
      columns: new Int32Array(columns),
      values: new Float64Array(values),
    };
  });
  const start = performance.now();
  const { eigenvalues } = lowestModes(mass, stiffness, MODES);
  const seconds = (performance.now() - start) / 1000;
  return {
    seconds,
    eigenvalues: Array.from(eigenvalues),
    peakBytes: peakBytes(),
  };
}

async function compare(counts: number[], folder: string, withScipy: boolean): Promise<string[]> {
  const cells = (timing: Timing) => [duration(timing.seconds), megabytes(timing.peakBytes)];
  for (const [name, matrix] of Object.entries(spaceFrame(counts))) {
    for (const array of ARRAYS) writeFileSync(join(folder, `${name}.${array}`), matrix[array]);
  }
  const ours = await inOwnProcess<Timing>('modes.ts', folder);
  if (!withScipy) return cells(ours);
  const scipy: Timing = JSON.parse(await python(benchPath('modes.py'), folder, `${MODES}`));
  const differences = ours.eigenvalues.map((square, j) =>
    Math.abs(Math.sqrt(square / scipy.eigenvalues[j]) - 1),
  );
  return [
    ...cells(ours),
    cells(scipy).join(', '),
    Math.max(...differences).toExponential(0),
    times(scipy.seconds / ours.seconds),
  ];
}

/** The time for 50 modes, beside scipy's `eigsh` where that is installed. */
export async function benchModes(): Promise<Figures> {
  const versions = await pythonVersions('scipy');
  const withScipy = versions !== null;
  const header = ['Frame', 'Nodes', 'Time', 'Memory'];
  if (withScipy) header.push('scipy', 'Difference', 'Speed-up');
  const rows = [];
  for (const [name, counts] of Object.entries(FRAMES)) {
    const nodes = counts.reduce((a, b) => a * b).toLocaleString('en');
    rows.push([name, nodes, ...(await withFolder((folder) => compare(counts, folder, withScipy)))]);
  }
  const table = markdownTable(header, rows);
  return versions
    ? { markdown: `${table}\n\nWith ${versions}.` }
    : { markdown: table, absent: lacking('scipy') };
}

if (process.argv[1] === benchPath('modes.ts'))
  console.log(JSON.stringify(timeSolver(process.argv[2])));
