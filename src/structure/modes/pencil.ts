import { InputError } from '../../errors';
import { column, type Matrix, subtract, zeros } from '../../linalg/matrix';
import { multiplySparse, type SparseMatrix } from '../../linalg/sparse';
import { SparseCholesky } from '../../linalg/sparse-cholesky';
import { addSparse, sparseDiagonal } from '../../linalg/sparse-entries';
import { factorLayout } from '../../linalg/sparse-layout';
import { withWorkspace, Workspace } from '../../linalg/workspace';
import { checkedMatrix } from './checked-matrix';
import { columnDots, weightedSquares } from './columns';
import { indefinite, lostToRounding, requireSemidefinite } from './definiteness';
import { COARSEST_ROUNDING, type Uncertainty, uncertaintyOf } from './rounding';

/** A pivot below this share of its diagonal entry is rounding error. */
const LOST_PIVOT = 1e-14;
// The next three are multiples of `Pencil.reference`.
const FIRST_SHIFT = 1e-12;
/** A larger shift would drown the lowest modes. */
const LARGEST_SHIFT = 1e3;
/** An ω² above this belongs to a penalty spring, and one below its inverse to a loose mass. */
const SPAN = 1e20;
/** Lost pivots are examined in at most this many groups. */
const PROBES = 16;

/**
 * K φ = ω² M φ in the form C y = μ y, where F Fᵀ = K + σ M, C = F⁻¹ M F⁻ᵀ, φ = F⁻ᵀ y and
 * μ = 1 / (ω² + σ). C is symmetric whatever the rank of M, and the units of each degree of freedom
 * cancel in it. The shift σ is about as small as lets the factor exist.
 */
export class Pencil {
  readonly mass: SparseMatrix;
  readonly stiffness: SparseMatrix;
  readonly size: number;
  readonly massDiagonal: Float64Array;
  readonly stiffnessDiagonal: Float64Array;
  readonly stiffnessUncertainty: (x: Float64Array) => Uncertainty;
  private readonly massUncertainty: (x: Float64Array) => Uncertainty;
  /** The lowest ω² of one degree of freedom that moves alone: the model's own scale. */
  readonly reference: number;
  readonly factor: SparseCholesky;
  readonly shift: number;

  constructor(ws: Workspace, givenMass: SparseMatrix, givenStiffness: SparseMatrix) {
    const mass = (this.mass = checkedMatrix(givenMass, 'mass').matrix);
    const stiffness = (this.stiffness = checkedMatrix(
      givenStiffness,
      'stiffness',
      mass.rows,
    ).matrix);
    requireSemidefinite(mass, 'mass');
    this.size = mass.rows;
    this.massDiagonal = sparseDiagonal(mass);
    this.stiffnessDiagonal = sparseDiagonal(stiffness);
    this.massUncertainty = uncertaintyOf(mass);
    this.stiffnessUncertainty = uncertaintyOf(stiffness);
    const ratios = this.stiffnessDiagonal
      .map((k, i) => k / this.massDiagonal[i])
      .filter((_, i) => this.stiffnessDiagonal[i] > 0 && this.massDiagonal[i] > 0);
    // With no such ratio there is no scale, and any will do.
    this.reference = ratios.length > 0 ? ratios.reduce((a, b) => Math.min(a, b)) : 1;
    checkScale(this.reference);
    this.factor = new SparseCholesky(ws, factorLayout(addSparse(stiffness, mass, 1)));
    this.shift = this.factorise(FIRST_SHIFT * this.reference);
  }

  /** C y */
  apply(y: Matrix): Matrix {
    return this.factor.forward(multiplySparse(this.mass, this.factor.backward(y)));
  }

  /** A smaller μ stands for an infinite frequency. */
  get smallestValue(): number {
    return 1 / (SPAN * this.reference);
  }

  /** A smaller ω² stands for zero. */
  get lowestSquare(): number {
    return this.reference / SPAN;
  }

  /** For each shape, whether its mass xᵀM x is more than what rounding leaves of zero. */
  haveMass(shapes: Matrix, masses: Float64Array): boolean[] {
    const uncoupled = weightedSquares(shapes, this.massDiagonal);
    return Array.from(
      masses,
      (mass, j) =>
        mass > COARSEST_ROUNDING * uncoupled[j] ||
        mass > this.massUncertainty(column(shapes, j)).total,
    );
  }

  /** Raises the shift until only massless mechanisms lose their pivots. Those stay held at zero. */
  private factorise(shift: number): number {
    const shifted = addSparse(this.stiffness, this.mass, shift);
    const held = this.factor
      .factorise(shifted, LOST_PIVOT)
      .filter((i) => shifted.rowStart[i + 1] > shifted.rowStart[i]);
    const needed = held.length > 0 ? this.shiftToRestore(shifted, held) : 0;
    if (needed === 0) return shift;
    const next = Math.max(10 * shift, needed);
    if (next <= LARGEST_SHIFT * this.reference) return this.factorise(next);
    throw lostToRounding(held[0]);
  }

  /** Moves the held degrees of freedom, lets the rest follow, and weighs the motions. */
  private shiftToRestore(shifted: SparseMatrix, held: number[]): number {
    const { stiffnessDiagonal, massDiagonal } = this;
    const moved = zeros(this.size, Math.min(held.length, PROBES));
    held.forEach((i, n) => {
      const size = stiffnessDiagonal[i] + this.reference * massDiagonal[i];
      moved.data[i * moved.cols + (n % moved.cols)] = 1 / Math.sqrt(size);
    });
    const motions = subtract(moved, this.factor.solve(multiplySparse(shifted, moved)));
    const energies = columnDots(motions, multiplySparse(this.stiffness, motions));
    const masses = columnDots(motions, multiplySparse(this.mass, motions));
    const haveMass = this.haveMass(motions, masses);
    const withMass = stiffnessDiagonal.map((k, i) => (massDiagonal[i] > 0 ? k : 0));
    const onMasses = weightedSquares(motions, withMass);
    return energies.reduce((needed, energy, j) => {
      const { terms, arithmetic } = this.stiffnessUncertainty(column(motions, j));
      if (!(energy >= -COARSEST_ROUNDING * terms)) throw indefinite('stiffness', held[j]);
      // Rounding lets a massless mechanism drag the masses along a little.
      if (!haveMass[j] || onMasses[j] <= Math.abs(energy) + arithmetic) return needed;
      return Math.max(needed, (4 * Math.abs(energy) + 100 * LOST_PIVOT * terms) / masses[j]);
    }, 0);
  }
}

/** Beyond 100 decades either way, the squares of what the search works with would overflow. */
function checkScale(square: number): void {
  if (Math.abs(Math.log10(square)) <= 100) return;
  throw new InputError(
    'Stiffness and mass lie more than 100 decades apart, which fits no structure. ' +
      'Check the units of both matrices.',
  );
}

/** A smaller model is factorised again in less time than it takes to set memory aside for it. */
const KEEP_FROM_SIZE = 200;
const kept = new WeakMap<SparseMatrix, { mass: SparseMatrix; pencil: Pencil }>();

/** Lends the factorised model. A large one is kept for as long as its stiffness matrix lives. */
export function withPencil<T>(
  mass: SparseMatrix,
  stiffness: SparseMatrix,
  work: (pencil: Pencil) => T,
): T {
  if (mass.rows < KEEP_FROM_SIZE)
    return withWorkspace((ws) => work(new Pencil(ws, mass, stiffness)));
  let entry = kept.get(stiffness);
  if (entry?.mass !== mass) {
    entry = { mass, pencil: new Pencil(new Workspace(), mass, stiffness) };
    kept.set(stiffness, entry);
  }
  return work(entry.pencil);
}
