// Changes a model by factors. Calibration searches over them, and a saved model holds them.
import { diagonalOf, scale } from '../linalg/matrix';
import type { SparseMatrix } from '../linalg/sparse';
import { range } from '../linalg/vector';
import type { Adapter } from './adapter';
import type { Damping, GroundCoupling, StructureMatrices } from './dynamics';
import type { Rescaling, Variation } from './fit-record';
import { modalModel } from './modal-model';
import { lowestModes } from './modes';
import { memberFactors, type PartFactor } from './parts';
import type { DampedStructure, Structure } from './structure';

const times = (matrix: SparseMatrix, factor: number): SparseMatrix =>
  factor === 1 ? matrix : { ...matrix, values: matrix.values.map((value) => value * factor) };

function solvedAgain(
  structure: Structure,
  changed: { adapter: Adapter; matrices: StructureMatrices },
  isHeld: boolean = false,
): Structure {
  const { mass, stiffness } = changed.matrices;
  const modes = lowestModes(mass, stiffness, structure.modes.eigenvalues.length, isHeld);
  const solved = { ...structure, ...changed, modes, frequencyFactors: undefined };
  return retuned(solved, structure.frequencyFactors ?? []);
}

/** With a factor on each storey's stiffness, and another share of bending. */
export function reshaped(structure: Structure, factors: number[], bending: number): Structure {
  const changed = structure.adapter.storeys?.changed(factors, bending);
  return changed ? solvedAgain(structure, changed) : structure;
}

/** With factors on the stiffness of some parts of a framework. */
export function withParts(structure: Structure, parts: readonly PartFactor[]): Structure {
  const [{ members }, { matrices }] = [structure.adapter, structure];
  if (!members || !matrices || parts.length === 0) return structure;
  const { adapter, stiffness } = members.changed(memberFactors(members, parts));
  return solvedAgain(structure, { adapter, matrices: { ...matrices, stiffness } }, true);
}

/** The same structure, with all of its stiffness and all of its mass multiplied by these. */
export function scaled(structure: Structure, stiffness: number, mass: number = 1): Structure {
  if (stiffness === 1 && mass === 1) return structure;
  const { modes, matrices, groundAxes, adapter } = structure;
  const heavier = ({ influence, participation }: GroundCoupling): GroundCoupling => ({
    influence,
    participation: participation?.map((value) => value * Math.sqrt(mass)),
  });
  return {
    ...structure,
    modes: {
      ...modes,
      eigenvalues: modes.eigenvalues.map((value) => (value * stiffness) / mass),
      shapes: mass === 1 ? modes.shapes : scale(modes.shapes, mass ** -0.5),
    },
    matrices: matrices && {
      mass: times(matrices.mass, mass),
      stiffness: times(matrices.stiffness, stiffness),
    },
    ...heavier(structure),
    groundAxes:
      groundAxes &&
      Object.fromEntries(Object.entries(groundAxes).map(([axis, one]) => [axis, heavier(one)])),
    adapter: adapter.scaled?.(stiffness, mass) ?? adapter,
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
  const structure = retuned(scaled(model.structure, by.stiffness, by.mass), by.frequencies);
  const damping = scaledDamping(model.damping, by.damping, by.mass);
  if (by.modeDamping.length === 0) return { structure, damping };
  const ratios = dampingRatios({ structure, damping });
  return {
    structure,
    damping: { kind: 'modal', ratios: ratios.map((ratio, i) => ratio * (by.modeDamping[i] ?? 1)) },
  };
}

export function varied({ structure, damping }: DampedStructure, by: Variation): DampedStructure {
  const { storeys, bending: added = 0, parts = [] } = by;
  if (!storeys) return rescaled({ structure: withParts(structure, parts), damping }, by);
  const { bending = 0, mayBend } = structure.adapter.storeys ?? {};
  // Rounding, or an edit of the model's file, can take the sum out of range.
  const share = bending + added;
  const kept = share > 0 && share < 1 && mayBend ? share : 0;
  return rescaled({ structure: reshaped(structure, storeys, kept), damping }, by);
}
