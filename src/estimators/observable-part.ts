// A few sensors cannot tell apart the many well-damped modes of a large model. The likelihood
// depends only on what they can, so it is worked out on that part of the state, which is far smaller.
import { congruence, multiply } from '../linalg/dense';
import { at, generate, type Matrix, row, scale, stack, transpose } from '../linalg/matrix';
import { rowSpace } from '../linalg/row-space';
import { dot, norm, range } from '../linalg/vector';
import type { Problem } from './method';
import type { Dynamics } from './system';
import { directResponse } from './visibility';

/** A smaller model, or one that shrinks by less, is quicker in its own sparse form. */
const FEWEST_STATES = 120;
const LARGEST_SHARE = 0.6;
/** A motion is dropped if it shows by less than this share of the plainest: the first that is faithful. */
const UNSEEN = [1e-7, 1e-8, 1e-9];
const NEGLIGIBLE = 1e-10;
/** How far a sensor's response to a load may change, as a share of its peak. */
const FAITHFUL = 1e-7;

/** The smaller state is `project` · x. */
interface Projection {
  project: Matrix;
  /** project · projectᵀ */
  gram: Matrix;
  dynamics: Dynamics;
  /** Whether CG + H keeps its digits, which the unbiased methods divide by. */
  keepsDirectResponse: boolean;
}

/** A, A², A⁴, … which together span the record. */
function powersOf(A: Matrix, rows: number): Matrix[] {
  const powers = [A];
  for (let last = A; 2 ** powers.length < rows; powers.push(last)) last = multiply(last, last);
  return powers;
}

const scaledColumns = (a: Matrix, factors: number[]): Matrix =>
  generate(a.rows, a.cols, (i, j) => at(a, i, j) * factors[j]);

/** Rows with the Gram matrix of every C Aᵏ diag(sizes), or null if they span all the states. */
function observedRows(C: Matrix, powers: Matrix[], sizes: number[]): Matrix | null {
  const sized = scaledColumns(C, sizes);
  const lengths = range(C.rows).map((i) => norm(row(sized, i)) || 1);
  const inverses = sizes.map((size) => 1 / size);
  // It stands for all the rows so far, whose number doubles in each round.
  let factor = generate(C.rows, C.cols, (i, j) => at(sized, i, j) / lengths[i]);
  for (const power of powers) {
    const later = scaledColumns(multiply(scaledColumns(factor, inverses), power), sizes);
    factor = rowSpace(transpose(stack(factor, later)), NEGLIGIBLE).coordinates;
    if (factor.rows === C.cols) return null;
  }
  return factor;
}

/** The sensors' response to a pulse of each load, at once and after 1, 3, 7, … steps. */
function pulseResponses(dynamics: Dynamics, powers: Matrix[]): Matrix[] {
  let state = dynamics.G;
  const later = powers.map((power) => multiply(dynamics.C, (state = multiply(power, state))));
  return [directResponse(dynamics), ...later];
}

/** For each sensor and load, over all the responses. */
function agree(ours: Matrix[], theirs: Matrix[]): boolean {
  return theirs[0].data.every((_, i) => {
    const change = norm(theirs.map(({ data }, k) => data[i] - ours[k].data[i]));
    return change <= FAITHFUL * norm(theirs.map(({ data }) => data[i]));
  });
}

/** A sensor that feels nothing at once may be wrong by a share of what it feels later. */
function agreeAtOnce([ours]: Matrix[], theirs: Matrix[]): boolean {
  const [direct] = theirs;
  return range(direct.cols).every((j) => {
    const shares = (of: (i: number) => number): number =>
      norm(range(direct.rows).map((i) => of(i) / (norm(theirs.map((a) => at(a, i, j))) || 1)));
    const change = shares((i) => at(direct, i, j) - at(ours, i, j));
    return change <= FAITHFUL * shares((i) => at(direct, i, j));
  });
}

/** The faithful projections, smallest first. */
function projectionsOf(whole: Dynamics, rows: number): Projection[] {
  const { A, G, C, H } = whole;
  const powers = powersOf(A, rows);
  // About how far unit noise moves each state, which puts their units on one footing.
  const sizes = range(A.rows).map((i) =>
    Math.sqrt(powers.reduce((sum, a, j) => sum + 2 ** j * dot(row(a, i), row(a, i)), 1)),
  );
  const observed = observedRows(C, powers, sizes);
  if (!observed) return [];
  const exact = pulseResponses(whole, powers);
  const found: Projection[] = [];
  for (const share of UNSEEN) {
    const { basis } = rowSpace(observed, share);
    if (basis.rows === 0 || basis.rows > LARGEST_SHARE * A.rows) break;
    const project = scaledColumns(
      basis,
      sizes.map((size) => 1 / size),
    );
    const lift = transpose(scaledColumns(basis, sizes));
    const dynamics = {
      A: multiply(project, A, lift),
      G: multiply(project, G),
      C: multiply(C, lift),
      H,
    };
    const kept = pulseResponses(dynamics, powersOf(dynamics.A, rows));
    if (!agree(kept, exact)) continue;
    const keepsDirectResponse = agreeAtOnce(kept, exact);
    found.push({
      project,
      gram: multiply(project, transpose(project)),
      dynamics,
      keepsDirectResponse,
    });
    if (keepsDirectResponse) break;
  }
  return found;
}

/** The latest projections for each A. Tuning asks for the same ones hundreds of times. */
const latest = new WeakMap<Matrix, { of: Dynamics; rows: number; found: Projection[] }>();

const equal = (a: Matrix, b: Matrix): boolean =>
  a.data.length === b.data.length && a.data.every((value, i) => value === b.data[i]);

function cachedProjections(dynamics: Dynamics, rows: number): Projection[] {
  const known = latest.get(dynamics.A);
  const parts = ['G', 'C', 'H'] as const;
  if (known?.rows === rows && parts.every((name) => equal(known.of[name], dynamics[name])))
    return known.found;
  const found = projectionsOf(dynamics, rows);
  latest.set(dynamics.A, { of: dynamics, rows, found });
  return found;
}

/** As Qx · I is, whose projection is then no work. */
function isScaledIdentity({ rows, data }: Matrix): boolean {
  for (let i = 0, diagonal = 0; i < data.length; i++) {
    if (data[i] !== (i === diagonal ? data[0] : 0)) return false;
    if (i === diagonal) diagonal += rows + 1;
  }
  return true;
}

/** A problem with the same likelihood, on fewer states where the sensors allow. */
export function observablePart(problem: Problem, unbiased: boolean): Problem {
  const { dynamics, Q, S, x0, P0, laggedG, varyingNoise, y } = problem;
  if (Q.rows < FEWEST_STATES) return problem;
  const projection = cachedProjections(dynamics, y.rows).find(
    ({ keepsDirectResponse }) => keepsDirectResponse || !unbiased,
  );
  if (!projection) return problem;
  const { project } = projection;
  return {
    ...problem,
    dynamics: projection.dynamics,
    Q: isScaledIdentity(Q) ? scale(projection.gram, Q.data[0]) : congruence(project, Q),
    S: S && multiply(project, S),
    x0: x0 && multiply(project, { rows: x0.length, cols: 1, data: x0 }).data,
    P0: P0 && congruence(project, P0),
    laggedG: laggedG && multiply(project, laggedG),
    varyingNoise: varyingNoise && {
      ...varyingNoise,
      factors: varyingNoise.factors.map((F) => multiply(project, F)),
    },
  };
}
