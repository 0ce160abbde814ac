import { column } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { weightedSquares } from './columns';
import { indefinite } from './definiteness';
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
  const { squares, shapes } = modes;
  const doubts = doubtfulModes(pencil, modes);
  const order = range(squares.length).sort((i, j) => Math.abs(squares[i]) - Math.abs(squares[j]));
  const result = squares.slice();
  let group: number[] = [];
  for (const [rank, j] of order.entries()) {
    const doubt = doubts.get(j);
    group = doubt ? [...group, j] : [];
    if (!doubt) continue;
    const isLast = rank === order.length - 1;
    if (isLast && !all) return null;
    const isProven = group.some((member) => squares[member] < 0);
    const isRigid = isLast
      ? isProven || doubt === 'arithmetic'
      : Math.abs(squares[order[rank + 1]]) >= (isProven ? PROVEN_GAP : GAP) * Math.abs(squares[j]);
    if (isRigid) for (const member of group) result[member] = 0;
  }
  const unstable = result.findIndex((square) => square < 0);
  if (unstable < 0) return result;
  const energies = column(shapes, unstable).map(
    (x, i) => Math.abs(pencil.stiffnessDiagonal[i]) * x * x,
  );
  throw indefinite('stiffness', energies.indexOf(energies.reduce((a, b) => Math.max(a, b))));
}

/** The modes whose ω² could be an error alone, with the kind of error that would explain it. */
function doubtfulModes(
  pencil: Pencil,
  { squares, shapes }: RawModes,
): Map<number, 'arithmetic' | 'digits'> {
  const uncoupled = weightedSquares(shapes, pencil.stiffnessDiagonal);
  const candidates = range(squares.length)
    .filter((j) => squares[j] <= COARSEST_ROUNDING * uncoupled[j])
    .map((j) => ({ j, square: squares[j], ...pencil.stiffnessUncertainty(column(shapes, j)) }))
    .filter(({ square, total, terms }) => -square <= Math.max(total, HIDDEN_ROUNDING * terms));
  const seen = Math.max(
    0,
    ...candidates.map(({ square, terms }) => (square < 0 ? -square / terms : 0)),
  );
  const doubts = new Map<number, 'arithmetic' | 'digits'>();
  for (const { j, square, terms, arithmetic, total } of candidates) {
    if (Math.abs(square) <= arithmetic) doubts.set(j, 'arithmetic');
    else if (square <= Math.max(total, SCATTER * seen * terms)) doubts.set(j, 'digits');
  }
  return doubts;
}
