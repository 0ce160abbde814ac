import { execFile } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';

const ONE_THREAD = { OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1', MKL_NUM_THREADS: '1' };

/** The path of a file, given relative to this folder. */
export const benchPath = (file: string): string => fileURLToPath(new URL(file, import.meta.url));

/** The folder beside the checkout that holds the reference programs. */
export const sharedPath = (file: string): string => benchPath(`../../shared/${file}`);

async function outputOf(command: string, args: string[]): Promise<string> {
  const options = { env: { ...process.env, ...ONE_THREAD }, maxBuffer: Infinity };
  return (await promisify(execFile)(command, args, options)).stdout;
}

/** What Python prints, on one thread. */
export function python(...args: string[]): Promise<string> {
  return outputOf(process.env.BENCH_PYTHON || 'python3', ['-B', ...args]);
}

/** Such as "numpy 2.4.6, scipy 1.17.1". Null where Python or one of the packages is absent. */
export function pythonVersions(...packages: string[]): Promise<string | null> {
  const script =
    "import sys; print(', '.join(f'{p} {__import__(p).__version__}' for p in sys.argv[1:]))";
  return python('-c', script, ...packages).then(
    (text) => text.trim(),
    () => null,
  );
}

export const lacking = (name: string): string =>
  `${name} is absent. Install it for python3, or name a Python that has it in BENCH_PYTHON.`;

/** The JSON that a script prints. In a process of its own it starts cold, and its memory is its own. */
export async function inOwnProcess<Result>(file: string, ...args: string[]): Promise<Result> {
  const output = await outputOf(process.execPath, ['--import', 'tsx', benchPath(file), ...args]);
  return JSON.parse(output) as Result;
}

/** As Linux tells it: the most that a process has held, and what it now maps of program files. */
export function memoryOfProcess(id: number): { peak: number; programs: number } {
  const status = readFileSync(`/proc/${id}/status`, 'utf8');
  const bytes = (field: RegExp): number => 1024 * Number(field.exec(status)?.[1]);
  return { peak: bytes(/VmHWM:\s*(\d+)/), programs: bytes(/RssFile:\s*(\d+)/) };
}

/** On Linux a child's `maxRSS` starts from its parent's, which would hide a small run. */
export const peakBytes = (): number =>
  process.platform === 'linux'
    ? memoryOfProcess(process.pid).peak
    : 1024 * process.resourceUsage().maxRSS;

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
