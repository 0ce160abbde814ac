// AssemblyScript. Every address and stride is in bytes; matrices are row-major f64.
export { multiply, multiplySparse, recur } from './products';
export { addScaled, copy, transpose, symmetrise, addColumnSquares } from './elementwise';
export { cholesky, solveLower, solveLowerTransposed } from './triangular';
export { symmetricEigen } from './eigen';
