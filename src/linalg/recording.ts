import type { Kernels } from './kernels';

/** In the order of `Kernel` in kernels/replay.ts, each with the place of its one real argument. */
const RECORDABLE: [name: keyof Kernels, factorAt?: number][] = [
  ['multiply', 10],
  ['multiplySparse'],
  ['addScaled', 6],
  ['addToDiagonal', 3],
  ['addColumnSquares', 5],
  ['clear'],
  ['copy'],
  ['transpose'],
  ['symmetrise'],
  ['solveLower'],
  ['solveLowerTransposed'],
  ['multiplyLower', 10],
  ['mirror'],
];

/** A call takes 64 bytes: its real argument, then as integers its kernel and its arguments. */
export const CALL_ENTRIES = 8;

/** Stand-ins for the kernels that return nothing. They list each call in `calls`, and end the list. */
export function recorder(calls: Float64Array): Kernels {
  const integers = new Int32Array(calls.buffer, calls.byteOffset, 2 * calls.length).fill(0);
  const kernels: Record<string, (...args: number[]) => void> = {};
  let next = 0;
  RECORDABLE.forEach(([name, factorAt = 0], index) => {
    kernels[name] = (...args) => {
      if (next + CALL_ENTRIES >= calls.length) throw new RangeError('The routine is too long');
      calls[next] = args[factorAt];
      integers[2 * next + 2] = index + 1;
      integers.set(args, 2 * next + 3);
      next += CALL_ENTRIES;
    };
  });
  return kernels as unknown as Kernels;
}
