import { kernelsBase64 } from './kernels.generated';

type Kernel = (...addressesAndSizes: number[]) => number;

/** The exports of kernels/index.ts. Only `Workspace` calls them. */
export interface Kernels {
  memory: WebAssembly.Memory;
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

let compiled: WebAssembly.Module | undefined;

/** The kernels, with a memory of their own. */
export function instantiateKernels(): Kernels {
  compiled ??= new WebAssembly.Module(Uint8Array.from(atob(kernelsBase64), (c) => c.charCodeAt(0)));
  return new WebAssembly.Instance(compiled).exports as unknown as Kernels;
}
