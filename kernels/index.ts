// AssemblyScript. Every address and stride is in bytes; matrices are row-major f64.
export { multiply, multiplySparse, recur } from './products';
export * from './elementwise';
export { cholesky, solveLower, solveLowerTransposed } from './triangular';
export { replay } from './replay';
export { symmetricEigen } from './eigen';
