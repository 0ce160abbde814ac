// A framework on a few shapes, after Rayleigh and Ritz, so that a trial model costs the same
// however large the framework is. The shapes are its modes, and its static responses to the loads,
// to a force along each sensor, and to the members that are to change. So the model is exact as it
// stands, and so is the first effect of any change on a sensor within the band.
import { cholesky, multiply, solveLower } from '../../../linalg/dense';
import {
  add,
  at,
  beside,
  columnRange,
  diagonal,
  fromColumns,
  generate,
  identity,
  type Matrix,
  transpose,
  zeros,
} from '../../../linalg/matrix';
import { peak, range } from '../../../linalg/vector';
import { Refusal } from '../../../errors';
import { retuned } from '../../../structure/adjust';
import type { GroundCoupling, StructureMatrices } from '../../../structure/dynamics';
import { forcePatterns, modalModel } from '../../../structure/modal-model';
import { type Modes, withResidualVectors } from '../../../structure/modes';
import { columnDots, innerProducts, selectColumns } from '../../../structure/modes/columns';
import { descendingEigen } from '../../../structure/modes/dense-search';
import type { ElementMatrix, Members } from '../../../structure/parts';
import { weightsOf } from '../../../structure/readings';
import type { DampedStructure, Structure } from '../../../structure/structure';
import { type Condensed, condensed } from '../condensed';
import type { TestSetup } from '../test-setup';

/** Its coordinates have unit stiffness, and the softest comes first. */
export interface Basis extends Condensed {
  size: number;
  /** What some members add to the stiffness, in those coordinates. */
  stiffnessOf(members: number[]): Matrix;
  /** The condensed structure with so much more stiffness, cut to the modes that the setup keeps. */
  changedBy(stiffness: Matrix): Structure;
}

/** The forces of a part that is to change are taken in this many of the lowest modes. */
const MODES_STRAINED = 6;
/** The modes that are left out lie at least this share above the highest kept, in ω². */
const GAP = 1e-3;
/** Below this share of the largest, an eigenvalue is rounding error. */
const ROUNDING = 1e-12;

const rowsAt = (shapes: Matrix, { dofs }: ElementMatrix): Matrix =>
  generate(dofs.length, shapes.cols, (i, j) => (dofs[i] < 0 ? 0 : at(shapes, dofs[i], j)));

/** K x, for the stiffness K of some members. */
function forcesIn(members: Members, chosen: number[], shapes: Matrix): Matrix {
  const forces = zeros(shapes.rows, shapes.cols);
  const { cols, data } = shapes;
  for (const { dofs, matrix } of chosen.flatMap((i) => members.stiffnessOf(i))) {
    matrix.forEach((entry, k) => {
      const [to, from] = [dofs[Math.floor(k / dofs.length)], dofs[k % dofs.length]];
      if (entry === 0 || to < 0 || from < 0) return;
      for (let j = 0; j < cols; j++) forces.data[to * cols + j] += entry * data[from * cols + j];
    });
  }
  return forces;
}

/** xᵀ K x. One member touches too few rows for the whole of K x to be worth making. */
function projected(members: Members, chosen: number[], shapes: Matrix): Matrix {
  if (chosen.length > 1) return innerProducts(shapes, forcesIn(members, chosen, shapes));
  return members
    .stiffnessOf(chosen[0])
    .map((element) => {
      const [ends, { length }] = [rowsAt(shapes, element), element.dofs];
      return multiply(transpose(ends), { rows: length, cols: length, data: element.matrix }, ends);
    })
    .reduce((total, one) => add(total, one));
}

function sensorForces(structure: Structure, { sensors }: TestSetup): Matrix {
  return fromColumns(
    sensors.map((sensor) => {
      const forces = new Float64Array(structure.modes.shapes.rows);
      for (const [dof, weight] of weightsOf(structure, sensor)) forces[dof] += weight;
      return forces;
    }),
  );
}

function shapesFor(structure: Structure, setup: TestSetup, changing: number[][]): Modes {
  const { modes, adapter } = structure;
  const matrices = structure.matrices as StructureMatrices;
  const lowest = columnRange(modes.shapes, 0, Math.min(MODES_STRAINED, modes.shapes.cols));
  const forces = beside(
    forcePatterns(structure, matrices, setup.loads),
    sensorForces(structure, setup),
    ...changing.map((part) => forcesIn(adapter.members as Members, part, lowest)),
  );
  return withResidualVectors(matrices.mass, matrices.stiffness, modes, forces, true);
}

/** Shapes of unit stiffness, and the mass of each, which is 1 / ω². */
interface Motions {
  vectors: Matrix;
  values: Float64Array;
}

const turned = (shapes: Matrix, masses: ArrayLike<number>, by: Matrix): Motions => {
  const { values, vectors } = descendingEigen(multiply(transpose(by), diagonal(masses), by));
  return { values, vectors: multiply(shapes, by, vectors) };
};

/** The lowest modes, and the static response of the others to the loads, as `modalModel` keeps them. */
function cut({ vectors, values }: Motions, count: number, loads?: Matrix): Motions {
  const kept = { vectors: columnRange(vectors, 0, count), values: values.slice(0, count) };
  if (!loads || count === values.length) return kept;
  const rest = columnRange(vectors, count, values.length - count);
  const responses = innerProducts(rest, loads);
  const sizes = columnDots(loads, loads);
  const shares = multiply(responses, diagonal(sizes.map((size) => size ** -0.5)));
  const overlap = descendingEigen(innerProducts(shares, shares));
  const apart = range(loads.cols).filter((j) => overlap.values[j] > ROUNDING);
  if (apart.length === 0) return kept;
  const unit = diagonal(apart.map((j) => overlap.values[j] ** -0.5));
  const by = multiply(shares, selectColumns(overlap.vectors, apart), unit);
  const residual = turned(rest, values.subarray(count), by);
  return {
    vectors: beside(kept.vectors, residual.vectors),
    values: Float64Array.of(...kept.values, ...residual.values),
  };
}

/** A condensed structure on other modes, whose columns are mixtures of its own. */
function remixed(structure: Structure, mixtures: Matrix, eigenvalues: Float64Array): Structure {
  const { modes, groundAxes = {} } = structure;
  const mixed = ({ influence, participation = influence }: GroundCoupling): GroundCoupling => ({
    influence,
    participation: innerProducts(mixtures, fromColumns([participation])).data,
  });
  return {
    ...structure,
    modes: { ...modes, eigenvalues, shapes: multiply(modes.shapes, mixtures) },
    groundAxes: Object.fromEntries(
      Object.entries(groundAxes).map(([axis, one]) => [axis, mixed(one)]),
    ),
  };
}

/** `changing` lists the members of each part that is to change by more than a little. */
export function basisOf(
  { structure: given, damping }: DampedStructure,
  setup: TestSetup,
  changing: number[][],
): Basis {
  const { frequencyFactors = [] } = given;
  const structure = retuned(
    given,
    frequencyFactors.map((factor) => 1 / factor),
  );
  const modes = shapesFor(structure, setup, changing);
  const light = condensed(
    { structure: { ...structure, modes }, damping },
    { ...setup, reduction: { residualVectors: false } },
  );
  const { modes: wanted = Infinity, residualVectors = true } = setup.reduction;
  const count = Math.min(wanted, structure.modes.eigenvalues.length);
  const size = modes.eigenvalues.length;
  // A cut through a repeated frequency would keep another mode after the least change.
  const masses = modes.eigenvalues.map(
    (square, i) => 1 / Math.max(square, i < count ? 0 : (1 + GAP) * modes.eigenvalues[count - 1]),
  );
  const scales = diagonal(modes.eigenvalues.map((square) => square ** -0.5));
  const shapes = multiply(modes.shapes, scales);
  const { loadShapes } = modalModel(
    light.believed.structure,
    light.believed.damping,
    light.setup.loads,
  );
  const loads = residualVectors ? multiply(scales, loadShapes) : undefined;
  return {
    ...light,
    size,
    stiffnessOf: (chosen) => projected(structure.adapter.members as Members, chosen, shapes),
    changedBy(stiffness) {
      const root = cholesky(add(identity(size), stiffness));
      if (!root) throw new Refusal('The trial model is a mechanism.');
      const all = turned(identity(size), masses, transpose(solveLower(root)));
      const { vectors, values } = cut(all, count, loads);
      const squares = values.map((value) => 1 / Math.max(value, ROUNDING * peak(values)));
      const mixtures = multiply(scales, vectors, diagonal(squares.map(Math.sqrt)));
      return retuned(remixed(light.believed.structure, mixtures, squares), frequencyFactors);
    },
  };
}
