import { once } from 'node:events';
import {
  accessSync,
  constants,
  existsSync,
  realpathSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname, sep } from 'node:path';
import { nodePool } from '../../workers/node-pool';
import { InputError } from '../errors';
import { type Message, worded } from '../messages';
import type { WorkOptions } from '../studies/execution/pool';
import { formatNumber } from '../studies/present/labels';
import { affordableThreads } from './address-space';
import { systemFault } from './input';
import { jsonPieces } from './json';

export type Cell = string | number | null | undefined;

/** A file's own text must not drive the terminal. */
const printable = (text: string): string => text.replace(/(?!\n)\p{Cc}/gu, ' ');

export function print(...lines: string[]): void {
  process.stdout.write(`${printable(lines.join('\n'))}\n`);
}

export function complain(message: string): void {
  process.stderr.write(`${printable(message)}\n`);
}

/** Runs `work`, and words any fault of the file system as one of the `flag`. */
export function writingTo(path: string, work: () => void, flag: string = '--out'): void {
  try {
    work();
  } catch (error) {
    if (!(error as NodeJS.ErrnoException).syscall) throw error;
    throw new InputError(`${flag}: cannot write to ${path}: ${systemFault(error)}.`);
  }
}

/** For work that is long. It leaves a file that is there as it is, and makes none. */
export function requireWritable(path: string, flag: string): void {
  const refuse = (cause: string): never => {
    throw new InputError(`${flag}: cannot write to ${path}: ${cause}.`);
  };
  if (path === '') throw new InputError(`${flag}: give the name of a file.`);
  const attempt = (): void => {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory() || path.endsWith('/') || path.endsWith(sep)) refuse('it is a folder');
    if (stats) return accessSync(path, constants.W_OK);
    if (!existsSync(dirname(path))) refuse('its folder does not exist');
    writeFileSync(path, '');
    rmSync(realpathSync(path));
  };
  writingTo(path, attempt, flag);
}

const BATCH_CHARACTERS = 2 ** 20;

/** Joins small pieces, so that each write is worth its cost. */
export function* batched(pieces: Iterable<string>): Generator<string> {
  let batch = '';
  for (const piece of pieces) {
    batch += piece;
    if (batch.length < BATCH_CHARACTERS) continue;
    yield batch;
    batch = '';
  }
  yield batch;
}

export async function printJson(value: unknown): Promise<void> {
  for (const batch of batched(jsonPieces(value))) {
    if (!process.stdout.write(batch)) await once(process.stdout, 'drain');
  }
  process.stdout.write('\n');
}

/** Columns of numbers are set to the right. */
export function table(
  header: string[],
  rows: Cell[][],
  format: (value: number) => string = formatNumber,
): string {
  const texts = [
    header,
    ...rows.map((cells) =>
      cells.map((cell) => (typeof cell === 'number' ? format(cell) : (cell ?? '–'))),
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
  const pool = nodePool(new URL('./job-worker.js', import.meta.url), affordableThreads());
  const { stderr } = process;
  const erase = stderr.isTTY ? '\r\x1b[K' : '';
  let [shown, shownAt] = ['', performance.now()];
  const progress = (task: Message, fraction: number): void => {
    const line = `${worded(task)}: ${Math.round(100 * fraction)} %`;
    const pause = PROGRESS_MILLISECONDS[stderr.isTTY ? 'terminal' : 'log'];
    if (line === shown || performance.now() - shownAt < pause) return;
    [shown, shownAt] = [line, performance.now()];
    stderr.write(`${erase}${line}${stderr.isTTY ? '' : '\n'}`);
  };
  try {
    return await work({ pool, progress: json ? undefined : progress });
  } finally {
    pool.close();
    if (!json) stderr.write(erase);
  }
}
