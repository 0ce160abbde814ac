export { checkedMatrix } from './checked-matrix';
export type { MatrixRole } from './definiteness';
export { lowestModes } from './lowest-modes';
export { withResidualVectors } from './residual-vectors';
export type { Modes } from './shapes';
