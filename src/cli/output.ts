import { nodePool } from '../../workers/node-pool';
import { formatNumber } from '../studies/labels';
import type { WorkOptions } from '../studies/pool';

export type Cell = string | number | null | undefined;

/** A file's own text must not drive the terminal. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, ' ');

export function print(...lines: string[]): void {
  process.stdout.write(`${printable(lines.join('\n'))}\n`);
}

export function complain(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

/** Columns of numbers are set to the right. */
export function table(header: string[], rows: Cell[][]): string {
  const texts = [
    header,
    ...rows.map((cells) =>
      cells.map((cell) => (typeof cell === 'number' ? formatNumber(cell) : (cell ?? '–'))),
    ),
  ];
  const widths = header.map((_, j) => Math.max(...texts.map((cells) => cells[j].length)));
  const numeric = header.map((_, j) => rows.some((cells) => typeof cells[j] === 'number'));
  const line = (cells: string[]): string =>
    cells
      .map((text, j) => (numeric[j] ? text.padStart(widths[j]) : text.padEnd(widths[j])))
      .join('  ')
      .trimEnd();
  return texts.map(line).join('\n');
}

const PROGRESS_MILLISECONDS = { terminal: 100, log: 2000 };

/** Lends a pool of threads, and shows progress on stderr unless the output is JSON. */
export async function working<T>(
  json: boolean | undefined,
  work: (options: WorkOptions) => Promise<T>,
): Promise<T> {
  const pool = nodePool(new URL('./job-worker.js', import.meta.url));
  const { stderr } = process;
  const erase = stderr.isTTY ? '\r\x1b[K' : '';
  let shownAt = performance.now();
  const progress = (task: string, fraction: number): void => {
    if (performance.now() - shownAt < PROGRESS_MILLISECONDS[stderr.isTTY ? 'terminal' : 'log'])
      return;
    shownAt = performance.now();
    stderr.write(`${erase}${task}: ${Math.round(100 * fraction)} %${stderr.isTTY ? '' : '\n'}`);
  };
  try {
    return await work({ pool, progress: json ? undefined : progress });
  } finally {
    pool.close();
    if (!json) stderr.write(erase);
  }
}
