import { column } from '../../linalg/matrix';
import { peak, peakIndex, range } from '../../linalg/vector';
import { weightedSquares } from './columns';
import { indefinite, lostToRounding } from './definiteness';
import type { Pencil } from './pencil';
import { COARSEST_ROUNDING } from './rounding';
import type { RawModes } from './shapes';

/** The step in ω² from rigid-body modes to the next. A cantilever's first step is 39. */
const GAP = 50;
/** A smaller one will do where a negative ω² proves that rounding is at work. */
const PROVEN_GAP = 10;
/** A change of units hides the digits of a file. It is then taken to have had five or more. */
const HIDDEN_ROUNDING = 1e-5;
/** Rounding that made one ω² negative may make another positive, and this many times as large. */
const SCATTER = 30;

/** A mode whose ω² could be an error alone. */
interface Doubt {
  mode: number;
  /** How far from zero ω² is, or would be by chance. */
  level: number;
  isNegative: boolean;
  /** Arithmetic alone could explain it, whatever the digits of the matrix. */
  isLost: boolean;
}

/**
 * The modes' ω², with those of rigid-body modes set to 0. A mode is one if its strain energy
 * cancels to within the rounding of K, and a gap parts it from the flexible modes. Returns null if
 * that depends on higher modes, unless these are `all` that there will be.
 */
export function withRigidBodyZeros(
  pencil: Pencil,
  modes: RawModes,
  all: boolean,
): Float64Array | null {
  const sizes = modes.eigenvalues.map(Math.abs);
  const order = range(sizes.length).sort((i, j) => sizes[i] - sizes[j]);
  const doubts = doubtfulModes(pencil, modes);
  const eigenvalues = modes.eigenvalues.slice();
  let group: Doubt[] = [];
  for (const [rank, mode] of order.entries()) {
    const doubt = doubts.find((candidate) => candidate.mode === mode);
    group = doubt ? [...group, doubt] : [];
    if (!doubt) continue;
    const isLast = rank === order.length - 1;
    if (isLast && !all) return null;
    const isProven = group.some(({ isNegative }) => isNegative);
    const clearance = (isProven ? PROVEN_GAP : GAP) * peak(group.map(({ level }) => level));
    if (isLast ? isProven || doubt.isLost : sizes[order[rank + 1]] >= clearance) {
      for (const member of group) eigenvalues[member.mode] = 0;
    }
  }
  const lost = doubts.find(({ mode, isLost }) => isLost && eigenvalues[mode] !== 0);
  if (lost) throw lostToRounding(stiffestMoved(pencil, modes, lost.mode));
  const unstable = eigenvalues.findIndex((square) => square < 0);
  if (unstable >= 0) throw indefinite('stiffness', stiffestMoved(pencil, modes, unstable));
  return eigenvalues;
}

function doubtfulModes(pencil: Pencil, { eigenvalues, shapes }: RawModes): Doubt[] {
  const { lowestSquare } = pencil;
  const uncoupled = weightedSquares(shapes, pencil.stiffnessDiagonal);
  const candidates = range(eigenvalues.length)
    .filter((mode) => eigenvalues[mode] <= COARSEST_ROUNDING * uncoupled[mode] + lowestSquare)
    .map((mode) => ({
      mode,
      square: eigenvalues[mode],
      ...pencil.stiffnessUncertainty(column(shapes, mode)),
    }))
    .filter(({ square, total, terms }) => -square <= Math.max(total, HIDDEN_ROUNDING * terms));
  const seen = peak(candidates.map(({ square, terms }) => (square < 0 ? square / terms : 0)));
  return candidates
    .filter(
      ({ square, total, terms }) =>
        square <= Math.max(total + lowestSquare, SCATTER * seen * terms),
    )
    .map(({ mode, square, terms, arithmetic }) => ({
      mode,
      level: Math.max(Math.abs(square), Number.EPSILON * terms),
      isNegative: square < 0,
      isLost: Math.abs(square) <= arithmetic + lowestSquare,
    }));
}

/** The degree of freedom with the largest term in a mode's strain energy. */
function stiffestMoved(pencil: Pencil, { shapes }: RawModes, mode: number): number {
  return peakIndex(column(shapes, mode).map((x, i) => pencil.stiffnessDiagonal[i] * x * x));
}
