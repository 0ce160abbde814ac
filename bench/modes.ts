import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { fromTriplets, type SparseMatrix } from '../src/linalg/sparse';
import { range } from '../src/linalg/vector';
import { uniformSource } from '../src/signals/random';
import { lowestModes } from '../src/structure/modes';

const MODES = 50;
/** Nodes along x, y and z. */
const FRAMES = { Tower: [4, 5, 271], Block: [14, 14, 14], 'Large tower': [7, 8, 150] };
/** The distances between nodes along x, y and z, in m. */
const BAYS = [6, 5, 3.5];
/** EA, GJ and EI of every member, in SI. */
const [AXIAL, TORSION, BENDING] = [2e10, 3e8, 6e8];
const ARRAYS = ['rowStart', 'columns', 'values'] as const;
const THIS_FILE = fileURLToPath(import.meta.url);

interface Timing {
  seconds: number;
  squares: number[];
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
  const { squares } = lowestModes(mass, stiffness, MODES);
  const seconds = (performance.now() - start) / 1000;
  return {
    seconds,
    squares: Array.from(squares),
    peakBytes: 1024 * process.resourceUsage().maxRSS,
  };
}

/** Each solver gets a process of its own, so that it starts cold and its peak memory is its own. */
async function timeProcess(command: string, args: string[]): Promise<Timing> {
  const env = {
    ...process.env,
    OMP_NUM_THREADS: '1',
    OPENBLAS_NUM_THREADS: '1',
    MKL_NUM_THREADS: '1',
  };
  return JSON.parse((await promisify(execFile)(command, args, { env })).stdout) as Timing;
}

async function compare(counts: number[], withScipy: boolean): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), 'hindsight-modes-'));
  const cells = ({ seconds, peakBytes }: Timing) => [
    `${seconds.toFixed(2)} s`,
    `${Math.round(peakBytes / 1e6)} MB`,
  ];
  try {
    for (const [name, matrix] of Object.entries(spaceFrame(counts))) {
      for (const array of ARRAYS) writeFileSync(join(folder, `${name}.${array}`), matrix[array]);
    }
    const ours = await timeProcess(process.execPath, ['--import', 'tsx', THIS_FILE, folder]);
    if (!withScipy) return cells(ours);
    const scipy = await timeProcess('python3', [
      THIS_FILE.replace(/ts$/, 'py'),
      folder,
      `${MODES}`,
    ]);
    const differences = ours.squares.map((square, j) =>
      Math.abs(Math.sqrt(square / scipy.squares[j]) - 1),
    );
    const ratio = ours.seconds / scipy.seconds;
    return [
      ...cells(ours),
      ...cells(scipy),
      ratio.toFixed(2),
      Math.max(...differences).toExponential(0),
    ];
  } finally {
    rmSync(folder, { recursive: true });
  }
}

/** A Markdown table of the time for 50 modes, beside scipy's `eigsh` where that is installed. */
export async function benchModes(): Promise<string> {
  const withScipy = await promisify(execFile)('python3', ['-c', 'import scipy']).then(
    () => true,
    () => false,
  );
  const header = ['Frame', 'Nodes', 'Degrees of freedom', `Time for ${MODES} modes`, 'Peak memory'];
  if (withScipy)
    header.push('scipy time', 'scipy memory', 'Time ratio', 'Largest frequency difference');
  const table = [header, header.map(() => '---')];
  for (const [name, counts] of Object.entries(FRAMES)) {
    const nodes = counts.reduce((a, b) => a * b);
    table.push([name, `${nodes}`, `${6 * nodes}`, ...(await compare(counts, withScipy))]);
  }
  return table.map((row) => `| ${row.join(' | ')} |`).join('\n');
}

if (process.argv[1] === THIS_FILE) {
  const folder = process.argv[2];
  console.log(folder ? JSON.stringify(timeSolver(folder)) : await benchModes());
}
