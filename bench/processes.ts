import { execFile } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };

/** The path of a file, given relative to this folder. */
export const benchPath = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

async function outputOf(command: string, args: string[]): Promise<string> {
  const options = { env: { ...process.env, ...ONE_THREAD }, maxBuffer: Infinity };
  return (await promisify(execFile)(command, args, options)).stdout;
}

/** What Python prints, on one thread. */
export function python(...args: string[]): Promise<string> {
  return outputOf('python3', ['-B', ...args]);
}

/** Null where Python, numpy or scipy is absent. */
export function pythonVersions(): Promise<string | null> {
  const script =
    "import numpy, scipy; print(f'numpy {numpy.__version__}, scipy {scipy.__version__}')";
  return python('-c', script).then(
    (text) => text.trim(),
    () => null,
  );
}

/** The JSON that a script prints. In a process of its own it starts cold, and its memory is its own. */
export async function inOwnProcess<Result>(file: string, ...args: string[]): Promise<Result> {
  const output = await outputOf(process.execPath, ['--import', 'tsx', benchPath(file), ...args]);
  return JSON.parse(output) as Result;
}

export const peakBytes = (): number => 1024 * process.resourceUsage().maxRSS;

export async function withFolder<Result>(
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), 'hindsight-bench-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
