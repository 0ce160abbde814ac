import { at, fromRows, type Matrix, row, zeros } from '../linalg/matrix';
import type { ModalModel } from './modal-model';

export const MOTIONS = ['displacement', 'velocity', 'acceleration'] as const;
export type Motion = (typeof MOTIONS)[number];

/** One motion of one point, counted from 1. Motion is relative to the ground unless it says not. */
export interface Output {
  kind: Motion;
  at: number;
  /** For acceleration only. */
  frame?: 'relative' | 'absolute';
}

/** Feedthrough below this share of the terms that sum to it is rounding error. */
const CANCELLED = 1e-10;

function outputRow(model: ModalModel, { kind, at: point, frame }: Output): Float64Array {
  const { squares, damping, loadShapes, loads } = model;
  const r = squares.length;
  const shape = row(model.shapes, point - 1);
  const weights = new Float64Array(2 * r + loads.length);
  if (kind !== 'acceleration') {
    weights.set(shape, kind === 'velocity' ? r : 0);
    return weights;
  }
  // q̈ = −ω² q − D q̇ + B p
  for (let i = 0; i < r; i++) {
    weights[i] = -shape[i] * squares[i];
    for (let j = 0; j < r; j++) weights[r + j] -= shape[i] * at(damping, i, j);
  }
  loads.forEach((position, j) => {
    let total = position === 'ground' && frame === 'absolute' ? model.influence[point - 1] : 0;
    let size = Math.abs(total);
    for (let i = 0; i < r; i++) {
      total += shape[i] * at(loadShapes, i, j);
      size += Math.abs(shape[i] * at(loadShapes, i, j));
    }
    weights[2 * r + j] = Math.abs(total) > CANCELLED * size ? total : 0;
  });
  return weights;
}

/** [C, H]: each row reads one output from [x; p]  (eqs. 82 and 83, with the mode shapes). */
export function outputMatrix(model: ModalModel, outputs: readonly Output[]): Matrix {
  if (outputs.length === 0) return zeros(0, 2 * model.squares.length + model.loads.length);
  return fromRows(outputs.map((output) => outputRow(model, output)));
}
