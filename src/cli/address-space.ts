// Node reserves 10 GB of addresses for each WebAssembly memory, which a limit such as `ulimit -v`
// forbids. A flag stops that, but only at the start, so the command starts itself again with it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { availableParallelism, constants } from 'node:os';
import { addressesAreScarce, SPARE_ADDRESSES } from '../linalg/kernels';

const FORWARDED = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Each thread reserves about a gigabyte, and Node dies at once if one cannot. */
const THREADS_WHEN_SCARCE = 2;

export function affordableThreads(): number {
  return Math.min(availableParallelism(), addressesAreScarce() ? THREADS_WHEN_SCARCE : Infinity);
}

function addressSpaceIsLimited(): boolean {
  try {
    return /^Max address space\s+\d/m.test(readFileSync('/proc/self/limits', 'utf8'));
  } catch {
    // Only Linux has the file. Elsewhere the kernels' own message says what to do.
    return false;
  }
}

/** Runs the command in a second process if this one could not, and says whether it did. */
export async function ranInSecondProcess(): Promise<boolean> {
  const canHelp = process.allowedNodeEnvironmentFlags.has(SPARE_ADDRESSES) && !addressesAreScarce();
  if (!canHelp || !addressSpaceIsLimited()) return false;
  const args = [...process.execArgv, SPARE_ADDRESSES, ...process.argv.slice(1)];
  const child = spawn(process.execPath, args, { stdio: 'inherit' });
  for (const signal of FORWARDED) process.on(signal, () => child.kill(signal));
  const [code, signal] = (await once(child, 'exit')) as [number | null, NodeJS.Signals];
  process.exitCode = code ?? 128 + constants.signals[signal];
  return true;
}
