import { Matrix } from 'ml-matrix';
import { markdownTable } from '../scripts/markdown';
import { generate, toRows } from '../src/linalg/matrix';
import { Workspace } from '../src/linalg/workspace';
import { gaussianSource } from '../src/signals/random';
import { type Figures, rounded } from './figures';
import { benchPath, lacking, python, pythonVersions } from './processes';
import { fastest } from './timing';

/** The frame has 16 states, and the tower 80. */
const SIZES = [16, 80, 128, 256];
/** Multiplications in one timed batch. */
const BATCH = 2e6;

/** Seconds for one product: with our kernel, and with ml-matrix. */
async function timeProducts(size: number): Promise<number[]> {
  const draw = gaussianSource(1);
  const [a, b] = [generate(size, size, draw), generate(size, size, draw)];
  const ws = new Workspace();
  const [left, right, out] = [ws.load(a), ws.load(b), ws.allocate(size, size)];
  const [theirLeft, theirRight] = [new Matrix(toRows(a)), new Matrix(toRows(b))];
  const count = Math.ceil(BATCH / size ** 3);
  const batch = (product: () => unknown) => (): void => {
    for (let i = 0; i < count; i++) product();
  };
  const products = [() => ws.multiply(out, left, right), () => theirLeft.mmul(theirRight)];
  return (await fastest(products.map(batch), { budget: 1 })).map((seconds) => seconds / count);
}

/** GFLOP/s of a square matrix product. */
export async function benchKernels(): Promise<Figures> {
  const versions = await pythonVersions('numpy');
  const numpy: number[] | null = versions
    ? JSON.parse(await python(benchPath('kernels.py'), ...SIZES.map(String)))
    : null;
  const rows = [];
  for (const [i, size] of SIZES.entries()) {
    const times = [...(await timeProducts(size)), ...(numpy ? [numpy[i]] : [])];
    rows.push([`${size}`, ...times.map((seconds) => rounded((2 * size ** 3) / seconds / 1e9))]);
  }
  const header = ['Size', 'Hindsight, GFLOP/s', 'ml-matrix', ...(numpy ? ['numpy'] : [])];
  const table = markdownTable(header, rows);
  return versions
    ? { markdown: `${table}\n\nWith ${versions}.` }
    : { markdown: table, absent: lacking('numpy') };
}
