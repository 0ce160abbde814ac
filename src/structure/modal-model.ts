import { InputError } from '../errors';
import { multiply } from '../linalg/dense';
import {
  at,
  columnRange,
  diagonal,
  fromColumns,
  generate,
  type Matrix,
  scale,
  transpose,
} from '../linalg/matrix';
import { multiplySparse } from '../linalg/sparse';
import { type Modes, withResidualVectors } from './modes';
import type { StructureMatrices } from './shear-frame';
import type { Damping, LoadPosition, Structure } from './structure';

/** q̈ + D q̇ + ω² q = B p, with displacements Z q  (eqs. 73 and 74, on mass-normalised modes). */
export interface ModalModel {
  squares: Float64Array;
  /** Z, points × coordinates. */
  shapes: Matrix;
  /** How many coordinates are true modes. The rest are residual vectors. */
  modeCount: number;
  /** D */
  damping: Matrix;
  /** B, coordinates × loads. */
  loadShapes: Matrix;
  loads: LoadPosition[];
  influence: Float64Array;
}

export interface Reduction {
  modes?: number;
  residualVectors?: boolean;
  /** Multiplies the stiffness, to make a model that is wrong on purpose. */
  stiffnessFactor?: number;
}

/** Coupling below this share of the two modes' own damping is rounding error. */
const CLASSICAL = 1e-10;

function modalDamping(damping: Damping, squares: Float64Array, shapes: Matrix): Matrix {
  switch (damping.kind) {
    case 'rayleigh':
      return diagonal(squares.map((square) => damping.alpha + damping.beta * square));
    case 'modal': {
      const ratio = (mode: number): number =>
        damping.ratios[Math.min(mode, damping.ratios.length - 1)];
      return diagonal(squares.map((square, mode) => 2 * ratio(mode) * Math.sqrt(square)));
    }
    case 'matrix': {
      const D = multiply(transpose(shapes), multiplySparse(damping.matrix, shapes));
      return generate(D.rows, D.cols, (i, j) =>
        at(D, i, j) ** 2 < CLASSICAL ** 2 * at(D, i, i) * at(D, j, j) ? 0 : at(D, i, j),
      );
    }
  }
}

/** The force on each point per unit load: 1 at a loaded point, and −M ι for the ground. */
function forcePatterns(
  { mass }: StructureMatrices,
  influence: Float64Array,
  loads: LoadPosition[],
): Matrix {
  const inertia = scale(multiplySparse(mass, fromColumns([influence])), -1);
  return generate(mass.rows, loads.length, (i, j) =>
    loads[j] === 'ground' ? inertia.data[i] : Number(loads[j] === i + 1),
  );
}

function loadShapesOf(structure: Structure, shapes: Matrix, loads: LoadPosition[]): Matrix {
  const { matrices, influence, participation } = structure;
  if (matrices) return multiply(transpose(shapes), forcePatterns(matrices, influence, loads));
  return generate(shapes.cols, loads.length, (mode, j) => {
    const position = loads[j];
    if (position !== 'ground') return at(shapes, position - 1, mode);
    if (participation) return -participation[mode];
    throw new InputError(
      `loads[${j + 1}].at: ground motion needs participation factors or point masses, and the modal data has neither. Add them, or put the load on a point.`,
    );
  });
}

function keptModes(
  structure: Structure,
  loads: LoadPosition[],
  count: number,
  residual: boolean,
): Modes {
  const { modes, matrices, influence } = structure;
  const kept = {
    squares: modes.squares.slice(0, count),
    shapes: count < modes.shapes.cols ? columnRange(modes.shapes, 0, count) : modes.shapes,
    rigidBodyModes: Math.min(count, modes.rigidBodyModes),
  };
  if (!residual) return kept;
  if (!matrices) {
    throw new InputError(
      'model.residualVectors: they need the stiffness matrix, which modal data does not have. Turn them off.',
    );
  }
  const patterns = forcePatterns(matrices, influence, loads);
  return withResidualVectors(matrices.mass, matrices.stiffness, kept, patterns);
}

export function modalModel(
  structure: Structure,
  damping: Damping,
  loads: LoadPosition[],
  { modes = Infinity, residualVectors = false, stiffnessFactor = 1 }: Reduction = {},
): ModalModel {
  const modeCount = Math.min(modes, structure.modes.squares.length);
  const kept = keptModes(structure, loads, modeCount, residualVectors);
  const squares = kept.squares.map((square) => square * stiffnessFactor);
  return {
    squares,
    shapes: kept.shapes,
    modeCount,
    damping: modalDamping(damping, squares, kept.shapes),
    loadShapes: loadShapesOf(structure, kept.shapes, loads),
    loads,
    influence: structure.influence,
  };
}
