import { InputError } from '../errors';
import { kernelsBase64 } from './kernels.generated';

type Kernel = (...addressesAndSizes: number[]) => number;

/** The exports of kernels/index.ts. Only `Workspace` calls them. */
export interface Kernels {
  multiply: Kernel;
  multiplyLower: Kernel;
  mirror: Kernel;
  multiplySparse: Kernel;
  recur: Kernel;
  addScaled: Kernel;
  addToDiagonal: Kernel;
  clear: Kernel;
  copy: Kernel;
  transpose: Kernel;
  symmetrise: Kernel;
  addColumnSquares: Kernel;
  cholesky: Kernel;
  solveLower: Kernel;
  solveLowerTransposed: Kernel;
  symmetricEigen: Kernel;
  replay: Kernel;
}

/** With this flag, Node checks each access instead of reserving 10 GB of addresses for each memory. */
export const SPARE_ADDRESSES = '--disable-wasm-trap-handler';
const PAGE_BYTES = 65536;
const MOST_PAGES = 65536;
/** Where addresses are scarce, a memory reserves this many times its size, and moves to grow further. */
const RESERVE = { times: 4, leastPages: 512 };

let compiled: WebAssembly.Module | undefined;

export function addressesAreScarce(): boolean {
  const { process } = globalThis as {
    process?: { execArgv?: string[]; env?: Record<string, string | undefined> };
  };
  return `${process?.execArgv?.join(' ')} ${process?.env?.NODE_OPTIONS}`.includes(SPARE_ADDRESSES);
}

function orOutOfMemory<T>(allocate: () => T): T {
  try {
    return allocate();
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    throw new InputError(
      addressesAreScarce()
        ? 'The system gave the numerical kernels no more memory. Raise the limit on virtual memory (ulimit -v), or make the study smaller.'
        : `The system gave the numerical kernels no memory. If virtual memory is limited (ulimit -v), lift the limit, or start Node 20.15 or later with ${SPARE_ADDRESSES}.`,
    );
  }
}

/** The kernels, with a memory of their own. */
export class KernelInstance {
  readonly kernels: Kernels;
  readonly memory: WebAssembly.Memory;
  private readonly maximum: number;

  constructor(initial: number = 1) {
    const reserved = Math.max(RESERVE.leastPages, RESERVE.times * initial);
    const maximum = addressesAreScarce() ? Math.min(reserved, MOST_PAGES) : MOST_PAGES;
    const memory = orOutOfMemory(() => new WebAssembly.Memory({ initial, maximum }));
    compiled ??= new WebAssembly.Module(
      Uint8Array.from(atob(kernelsBase64), (c) => c.charCodeAt(0)),
    );
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    [this.kernels, this.memory, this.maximum] = [exports as unknown as Kernels, memory, maximum];
  }

  /** This instance, or another with the same contents, whose memory is larger by `bytes`. */
  grownBy(bytes: number): KernelInstance {
    const [pages, extra] = [
      this.memory.buffer.byteLength / PAGE_BYTES,
      Math.ceil(bytes / PAGE_BYTES),
    ];
    if (pages + extra <= this.maximum) {
      orOutOfMemory(() => this.memory.grow(extra));
      return this;
    }
    const moved = new KernelInstance(pages + extra);
    new Uint8Array(moved.memory.buffer).set(new Uint8Array(this.memory.buffer));
    return moved;
  }
}
