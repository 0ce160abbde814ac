// Changes a model by factors. Calibration searches over them, and a saved model holds them.
import { diagonalOf, scale } from '../linalg/matrix';
import type { SparseMatrix } from '../linalg/sparse';
import { range } from '../linalg/vector';
import type { BeamMesh, Section } from '../kinds/beam/mesh';
import type { Variation } from './fit-record';
import { modalModel } from './modal-model';
import { lowestModes } from './modes';
import { type Damping, stiffened, type Structure } from './structure';
import { frameMatrices, TALLEST_BENDING } from '../kinds/building/frame';

export interface DampedStructure {
  structure: Structure;
  damping: Damping;
}

/** What changes a frame's mode shapes. */
export interface Reshaping {
  /** A factor on each storey's stiffness. */
  storeys: number[];
  /** The share of bending, in place of the frame's own. */
  bending: number;
}

/** What leaves the shapes alone. The lists start at the lowest mode, and may stop short. */
export interface Rescaling {
  stiffness: number;
  mass: number;
  frequencies: number[];
  damping: number;
  /** Factors on each mode's damping ratio. With any, a damping matrix loses its coupling. */
  modeDamping: number[];
}

const times = (matrix: SparseMatrix, factor: number): SparseMatrix => ({
  ...matrix,
  values: matrix.values.map((value) => value * factor),
});

export function reshaped(structure: Structure, { storeys, bending }: Reshaping): Structure {
  if (!structure.storeys) return structure;
  const { mass, stiffness } = structure.storeys;
  const frame = { mass, stiffness: stiffness.map((value, i) => value * storeys[i]), bending };
  const matrices = frameMatrices(frame);
  const modes = lowestModes(matrices.mass, matrices.stiffness, structure.modes.eigenvalues.length);
  const solved = { ...structure, storeys: frame, matrices, modes, frequencyFactors: undefined };
  return retuned(solved, structure.frequencyFactors ?? []);
}

function heavierBeam(beam: BeamMesh, factor: number): BeamMesh {
  const denser = <Part extends Pick<Section, 'massPerLength'>>(part: Part): Part => ({
    ...part,
    massPerLength: part.massPerLength * factor,
  });
  return {
    ...beam,
    segments: beam.segments.map(denser),
    elements: beam.elements.map(denser),
    masses: beam.masses.map(({ x, mass, inertia }) => ({
      x,
      mass: mass * factor,
      inertia: inertia * factor,
    })),
  };
}

function heavier(structure: Structure, factor: number): Structure {
  if (factor === 1) return structure;
  const { modes, matrices, storeys, participation, beam } = structure;
  return {
    ...structure,
    modes: {
      ...modes,
      eigenvalues: modes.eigenvalues.map((square) => square / factor),
      shapes: scale(modes.shapes, factor ** -0.5),
    },
    matrices: matrices && { ...matrices, mass: times(matrices.mass, factor) },
    storeys: storeys && { ...storeys, mass: storeys.mass.map((mass) => mass * factor) },
    participation: participation?.map((value) => value * Math.sqrt(factor)),
    beam: beam && heavierBeam(beam, factor),
  };
}

/** Moves the lowest modes' frequencies by factors, and keeps their shapes. */
export function retuned<Solved extends Pick<Structure, 'modes' | 'frequencyFactors'>>(
  structure: Solved,
  factors: number[],
): Solved {
  if (factors.every((factor) => factor === 1)) return structure;
  const { modes, frequencyFactors: earlier = [] } = structure;
  const frequencyFactors = range(Math.max(earlier.length, factors.length)).map(
    (mode) => (earlier[mode] ?? 1) * (factors[mode] ?? 1),
  );
  const eigenvalues = modes.eigenvalues.map((square, mode) => square * (factors[mode] ?? 1) ** 2);
  return { ...structure, modes: { ...modes, eigenvalues }, frequencyFactors };
}

/** Of each mode. A rigid-body mode has none, and is given 0. */
export function dampingRatios({ structure, damping }: DampedStructure): number[] {
  const model = modalModel(structure, damping, [], { residualVectors: false });
  return Array.from(diagonalOf(model.damping), (value, mode) =>
    model.eigenvalues[mode] > 0 ? value / (2 * Math.sqrt(model.eigenvalues[mode])) : 0,
  );
}

function scaledDamping(damping: Damping, factor: number, mass: number): Damping {
  switch (damping.kind) {
    case 'rayleigh':
      return { ...damping, alpha: damping.alpha * factor, beta: damping.beta * factor };
    case 'modal':
      return { ...damping, ratios: damping.ratios.map((ratio) => ratio * factor) };
    case 'matrix':
      return { ...damping, matrix: times(damping.matrix, factor * mass) };
  }
}

export function rescaled(model: DampedStructure, by: Rescaling): DampedStructure {
  const structure = retuned(
    heavier(stiffened(model.structure, by.stiffness), by.mass),
    by.frequencies,
  );
  const damping = scaledDamping(model.damping, by.damping, by.mass);
  if (by.modeDamping.length === 0) return { structure, damping };
  const ratios = dampingRatios({ structure, damping });
  return {
    structure,
    damping: { kind: 'modal', ratios: ratios.map((ratio, i) => ratio * (by.modeDamping[i] ?? 1)) },
  };
}

export function varied({ structure, damping }: DampedStructure, by: Variation): DampedStructure {
  const { storeys, bending: added = 0 } = by;
  if (!storeys) return rescaled({ structure, damping }, by);
  const share = (structure.storeys?.bending ?? 0) + added;
  // Rounding, or an edit of the model's file, can take the sum out of range.
  const bending = share > 0 && share < 1 && storeys.length <= TALLEST_BENDING ? share : 0;
  return rescaled({ structure: reshaped(structure, { storeys, bending }), damping }, by);
}
