import { fail } from '../errors';
import { multiply } from '../linalg/dense';
import {
  at,
  column,
  columnRange,
  diagonal,
  fromColumns,
  fromRows,
  generate,
  type Matrix,
  transpose,
} from '../linalg/matrix';
import { multiplySparse } from '../linalg/sparse';
import { peakIndex } from '../linalg/vector';
import type { Weights } from './adapter';
import type { Axis } from './direction';
import type { Damping, StructureMatrices } from './dynamics';
import { forceWeights } from './forces';
import { couplingOf, vectorAlongGround } from './ground';
import { type Modes, withResidualVectors } from './modes';
import { isForce, type LoadSite, type Site } from './site';
import { keepsResidualVectors, type Structure } from './structure';

/** q̈ + D q̇ + ω² q = B p, with displacements Z q  (eqs. 73 and 74, on mass-normalised modes). */
export interface ModalModel {
  structure: Structure;
  eigenvalues: Float64Array;
  /** Z, degrees of freedom × coordinates. */
  basis: Matrix;
  /** The displacement of each of the structure's nodes, nodes × coordinates. */
  shapes: Matrix;
  /** How many coordinates are true modes. The rest are residual vectors. */
  modeCount: number;
  /** D */
  damping: Matrix;
  /** B, coordinates × loads. */
  loadShapes: Matrix;
  loads: LoadSite[];
}

export interface Reduction {
  modes?: number;
  /** A mesh has them unless this says not: moments under a load converge slowly in modes alone. */
  residualVectors?: boolean;
}

/** Coupling below this share of the two modes' own damping is rounding error. */
const CLASSICAL = 1e-10;

function modalDamping(damping: Damping, eigenvalues: Float64Array, shapes: Matrix): Matrix {
  switch (damping.kind) {
    case 'rayleigh':
      return diagonal(eigenvalues.map((square) => damping.alpha + damping.beta * square));
    case 'modal': {
      const ratio = (mode: number): number =>
        damping.ratios[Math.min(mode, damping.ratios.length - 1)];
      return diagonal(eigenvalues.map((square, mode) => 2 * ratio(mode) * Math.sqrt(square)));
    }
    case 'matrix': {
      const D = multiply(transpose(shapes), multiplySparse(damping.matrix, shapes));
      return generate(D.rows, D.cols, (i, j) =>
        at(D, i, j) ** 2 < CLASSICAL ** 2 * at(D, i, i) * at(D, j, j) ? 0 : at(D, i, j),
      );
    }
  }
}

/** The weighted sum's value in each column of `basis`. */
export function onModes(weights: Weights, basis: Matrix): Float64Array {
  const values = new Float64Array(basis.cols);
  for (const [dof, weight] of weights) {
    for (let mode = 0; mode < basis.cols; mode++) values[mode] += weight * at(basis, dof, mode);
  }
  return values;
}

/** How far a site moves in each column of `basis`. */
export const shapeAt = ({ adapter }: Structure, site: Site, basis: Matrix): Float64Array =>
  onModes(adapter.displacement(site), basis);

/** The columns of `basis`, as displacements of the structure's nodes. */
export function atNodes(structure: Structure, basis: Matrix): Matrix {
  if (!structure.adapter.meshed) return basis;
  return fromRows(structure.geometry.nodes.map(({ site }) => shapeAt(structure, site, basis)));
}

/** The node that moves most in a mode. */
export function liveliestSite(structure: Structure, mode: number): Site {
  const shape = column(atNodes(structure, structure.modes.shapes), mode);
  return structure.geometry.nodes[peakIndex(shape)].site;
}

/** The node that moves most under one of the model's loads, from 0, were it steady. */
export function mostYieldingSite(
  { structure, shapes, eigenvalues, loadShapes }: ModalModel,
  load: number,
): Site {
  const steady = generate(eigenvalues.length, 1, (i) => at(loadShapes, i, load) / eigenvalues[i]);
  return structure.geometry.nodes[Math.max(0, peakIndex(multiply(shapes, steady).data))].site;
}

/** The force on each degree of freedom per unit load. That of the ground is −M ι. */
export function forcePatterns(
  structure: Structure,
  { mass }: StructureMatrices,
  loads: LoadSite[],
): Matrix {
  const inertiaAlong = (axis?: Axis): Float64Array =>
    structure.adapter.groundInertia?.(axis) ??
    multiplySparse(mass, fromColumns([couplingOf(structure, axis).influence])).data;
  const patterns = loads.map((site) => {
    if (!isForce(site)) return vectorAlongGround(site, inertiaAlong).map((value) => -value);
    const forces = new Float64Array(mass.rows);
    for (const [dof, weight] of forceWeights(structure, site)) forces[dof] += weight;
    return forces;
  });
  return generate(mass.rows, loads.length, (i, j) => patterns[j][i]);
}

function loadShapesOf(structure: Structure, basis: Matrix, loads: LoadSite[]): Matrix {
  const { matrices } = structure;
  if (matrices) return multiply(transpose(basis), forcePatterns(structure, matrices, loads));
  const columns = loads.map((site, j) => {
    if (isForce(site)) return onModes(forceWeights(structure, site), basis);
    const participationAlong = (axis?: Axis): Float64Array =>
      couplingOf(structure, axis).participation ??
      fail(
        ['loads', j, 'at'],
        'ground motion needs participation factors or the masses of all the points, and the modal data has neither.',
        'Add them, or put the load on a point.',
      );
    return vectorAlongGround(site, participationAlong).map((value) => -value);
  });
  return generate(basis.cols, loads.length, (mode, j) => columns[j][mode]);
}

function keptModes(
  structure: Structure,
  loads: LoadSite[],
  count: number,
  residual: boolean,
): Modes {
  const { modes, matrices } = structure;
  const kept = {
    eigenvalues: modes.eigenvalues.slice(0, count),
    shapes: count < modes.shapes.cols ? columnRange(modes.shapes, 0, count) : modes.shapes,
    rigidBodyModes: Math.min(count, modes.rigidBodyModes),
  };
  if (!residual) return kept;
  if (!matrices) {
    fail(
      ['model', 'residualVectors'],
      'they need the stiffness matrix, which modal data does not have.',
      'Turn them off.',
    );
  }
  const patterns = forcePatterns(structure, matrices, loads);
  return withResidualVectors(
    matrices.mass,
    matrices.stiffness,
    kept,
    patterns,
    structure.adapter.meshed,
  );
}

export function modalModel(
  structure: Structure,
  damping: Damping,
  loads: LoadSite[],
  { modes = Infinity, residualVectors = keepsResidualVectors(structure) }: Reduction = {},
): ModalModel {
  const modeCount = Math.min(modes, structure.modes.eigenvalues.length);
  const { eigenvalues, shapes: basis } = keptModes(structure, loads, modeCount, residualVectors);
  return {
    structure,
    eigenvalues,
    basis,
    shapes: atNodes(structure, basis),
    modeCount,
    damping: modalDamping(damping, eigenvalues, basis),
    loadShapes: loadShapesOf(structure, basis, loads),
    loads,
  };
}
