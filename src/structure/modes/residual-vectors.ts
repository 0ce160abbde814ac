import { LIMITS } from '../../limits';
import { multiply } from '../../linalg/dense';
import {
  add,
  beside,
  columnRange,
  fromColumns,
  type Matrix,
  scale,
  subtract,
} from '../../linalg/matrix';
import { multiplySparse, type SparseMatrix } from '../../linalg/sparse';
import { dot, peak } from '../../linalg/vector';
import { columnDots, innerProducts, weightedSquares } from './columns';
import { descendingEigen } from './dense-search';
import { lowestModes } from './lowest-modes';
import { type Pencil, withPencil } from './pencil';
import { ascending, type Modes, normalisedModes } from './shapes';

/** A load adds nothing if the modes and the loads before it leave less than this share of it. */
const NEGLIGIBLE = 1e-8;
const MOST_SWEEPS = 200;
/** A response that moves no mass is given this many times the highest ω², which makes it as good as static. */
const AT_ONCE = 1e8;

/**
 * Appends the static responses to the loads (dofs × loads) that the modes leave out, as pseudo-modes
 * that are orthogonal in mass and stiffness to the modes and to each other. On a free structure,
 * each load is first balanced by the inertia of the motion that it causes. A response that moves no
 * mass is left out, unless `keepsMassless`.
 */
export function withResidualVectors(
  mass: SparseMatrix,
  stiffness: SparseMatrix,
  modes: Modes,
  loadShapes: Matrix,
  keepsMassless: boolean = false,
): Modes {
  const known = withAllRigidShapes(mass, stiffness, modes);
  return withPencil(mass, stiffness, (pencil) => {
    const loads = remainingLoads(pencil, known, loadShapes);
    if (loads.length === 0) return modes;
    const responses = staticResponses(pencil, known, fromColumns(loads));
    const sizes = columnDots(responses, multiplySparse(stiffness, responses));
    const independent = orthonormal(responses, sizes, (x) => multiplySparse(stiffness, x));
    if (independent.length === 0) return modes;
    const basis = fromColumns(independent);
    const { values, vectors } = descendingEigen(innerProducts(basis, multiplySparse(mass, basis)));
    // A response that moves no mass would have an infinite frequency.
    const finite = values.filter((value) => value > pencil.smallestValue).length;
    const motions = withoutModes(mass, known, multiply(basis, columnRange(vectors, 0, finite)));
    const extra = ascending(normalisedModes(pencil, motions), finite);
    // Rounding must not put a copy of a repeated mode below the one that was kept.
    const highest = modes.eigenvalues.at(-1) ?? 0;
    const eigenvalues = [
      ...modes.eigenvalues,
      ...extra.eigenvalues.map((s) => Math.max(s, highest)),
    ];
    const massless = keepsMassless ? beyond(stiffness, extra, basis) : [];
    const square = AT_ONCE * peak(eigenvalues);
    return {
      eigenvalues: Float64Array.of(...eigenvalues, ...massless.map(() => square)),
      shapes: beside(
        modes.shapes,
        extra.shapes,
        ...massless.map((motion) => scale(fromColumns([motion]), Math.sqrt(square))),
      ),
      rigidBodyModes: modes.rigidBodyModes,
    };
  });
}

/** What the modes leave of a basis. It and the result are orthonormal in stiffness. */
function beyond(
  stiffness: SparseMatrix,
  { shapes, eigenvalues }: Modes,
  basis: Matrix,
): Float64Array[] {
  if (shapes.cols === basis.cols) return [];
  const sizes = Float64Array.of(...eigenvalues, ...Array<number>(basis.cols).fill(1));
  const all = orthonormal(beside(shapes, basis), sizes, (x) => multiplySparse(stiffness, x));
  return all.slice(shapes.cols, basis.cols);
}

/** The kept shapes, or every rigid-body shape if the kept ones stop among those. */
function withAllRigidShapes(mass: SparseMatrix, stiffness: SparseMatrix, modes: Modes): Matrix {
  let found = modes;
  for (
    let count = modes.eigenvalues.length;
    found.rigidBodyModes === count && count < LIMITS.modes;
  ) {
    count = Math.min(2 * count + 6, LIMITS.modes);
    found = lowestModes(mass, stiffness, count);
  }
  return found === modes ? modes.shapes : columnRange(found.shapes, 0, found.rigidBodyModes);
}

/** x − Φ Φᵀ M x */
function withoutModes(mass: SparseMatrix, shapes: Matrix, x: Matrix): Matrix {
  return subtract(x, multiply(shapes, innerProducts(shapes, multiplySparse(mass, x))));
}

/** Independent loads that span B − M Φ Φᵀ B. */
function remainingLoads(pencil: Pencil, shapes: Matrix, loads: Matrix): Float64Array[] {
  const carried = multiplySparse(pencil.mass, multiply(shapes, innerProducts(shapes, loads)));
  // Forces and moments are compared by the work that each would do on its degree of freedom alone.
  const weights = pencil.stiffnessDiagonal
    .map((k, i) => k + pencil.reference * pencil.massDiagonal[i])
    .map((k) => (k > 0 ? 1 / k : 0));
  const weigh = (x: Matrix): Matrix => ({ ...x, data: x.data.map((f, i) => f * weights[i]) });
  return orthonormal(subtract(loads, carried), weightedSquares(loads, weights), weigh);
}

/** Solves K x = f by repeating (K + σ M) x = f + σ M x, away from the known modes. */
function staticResponses(pencil: Pencil, shapes: Matrix, loads: Matrix): Matrix {
  const { mass, shift, factor, stiffnessDiagonal } = pencil;
  const respond = (f: Matrix): Matrix => withoutModes(mass, shapes, factor.solve(f));
  let step = respond(loads);
  let total = step;
  const goals = weightedSquares(total, stiffnessDiagonal).map((size) => size * Number.EPSILON ** 2);
  for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
    step = respond(scale(multiplySparse(mass, step), shift));
    total = add(total, step);
    if (weightedSquares(step, stiffnessDiagonal).every((size, j) => size <= goals[j])) break;
  }
  return total;
}

/**
 * Gram–Schmidt in the product xᵀ weigh(y), taken twice for accuracy. A column is dropped if its
 * square falls to a negligible share of its entry in `sizes`.
 */
function orthonormal(a: Matrix, sizes: Float64Array, weigh: (x: Matrix) => Matrix): Float64Array[] {
  const kept: Matrix[] = [];
  sizes.forEach((size, j) => {
    let x = columnRange(a, j, 1);
    for (let pass = 0; pass < 2; pass++) {
      const weighed = weigh(x).data;
      for (const unit of kept) x = add(x, unit, -dot(unit.data, weighed));
    }
    const square = dot(x.data, weigh(x).data);
    if (square > NEGLIGIBLE ** 2 * size) kept.push(scale(x, 1 / Math.sqrt(square)));
  });
  return kept.map(({ data }) => data);
}
