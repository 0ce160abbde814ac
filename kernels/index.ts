// AssemblyScript. Every address and stride is in bytes; matrices are row-major f64.
export { symmetricEigen } from './eigen';
export * from './elementwise';
export { multiply, multiplyLower, recur } from './products';
export { multiplySparse } from './sparse-products';
export { replay } from './replay';
export { cholesky, solveLower, solveLowerTransposed } from './triangular';
