import { at, fromRows, type Matrix, zeros } from '../linalg/matrix';
import { sum } from '../linalg/vector';
import { sharesOfForce } from './forces';
import { alongGround } from './ground';
import { type ModalModel, onModes } from './modal-model';
import { type Output, QUANTITIES } from './quantities';
import { readingOf, weightsOf } from './readings';
import { isForce, isGround, type LoadSite } from './site';

/** Feedthrough below this share of the terms that sum to it is rounding error. */
const CANCELLED = 1e-10;

/** What the output, before any differentiation in time, reads of each modal coordinate. */
export function modalWeights(model: ModalModel, output: Output): Float64Array {
  return onModes(weightsOf(model.structure, output), model.basis);
}

/** How much of a load an accelerometer reads because the ground carries it. Of a force, none. */
export function carriedByGround({ structure }: ModalModel, output: Output, load: LoadSite): number {
  if (output.frame !== 'absolute' || !isGround(load)) return 0;
  return alongGround(load, (axis) => structure.adapter.carried(structure, output, axis));
}

/** q̈ = −ω² q − D q̇ + B p */
function accelerationRow(model: ModalModel, output: Output, shape: Float64Array): Float64Array {
  const { eigenvalues, damping, loadShapes, loads } = model;
  const r = eigenvalues.length;
  const weights = new Float64Array(2 * r + loads.length);
  for (let i = 0; i < r; i++) {
    weights[i] = -shape[i] * eigenvalues[i];
    for (let j = 0; j < r; j++) weights[r + j] -= shape[i] * at(damping, i, j);
  }
  loads.forEach((site, j) => {
    let total = carriedByGround(model, output, site);
    let size = Math.abs(total);
    for (let i = 0; i < r; i++) {
      total += shape[i] * at(loadShapes, i, j);
      size += Math.abs(shape[i] * at(loadShapes, i, j));
    }
    weights[2 * r + j] = Math.abs(total) > CANCELLED * size ? total : 0;
  });
  return weights;
}

/** Damping is spread as the mass is, so it acts with the inertia: q̈ + D q̇ = −ω² q + B p. */
function addInertia(row: Float64Array, model: ModalModel, output: Output): void {
  const { structure, basis, eigenvalues, loadShapes, loads } = model;
  const inertial = readingOf(structure, output.kind)?.inertial?.(output);
  if (!inertial) return;
  const r = eigenvalues.length;
  onModes(inertial.weights, basis).forEach((weight, i) => {
    row[i] -= weight * eigenvalues[i];
    loads.forEach((_, j) => (row[2 * r + j] += weight * at(loadShapes, i, j)));
  });
  loads.forEach((load, j) => {
    if (isGround(load)) row[2 * r + j] += alongGround(load, inertial.ground);
  });
}

function outputRow(model: ModalModel, output: Output): Float64Array {
  const { structure, eigenvalues, loads } = model;
  const [{ rate = 0 }, direct] = [
    QUANTITIES[output.kind],
    readingOf(structure, output.kind)?.direct,
  ];
  const [r, shape] = [eigenvalues.length, modalWeights(model, output)];
  if (rate === 2) return accelerationRow(model, output, shape);
  const weights = new Float64Array(2 * r + loads.length);
  weights.set(shape, rate * r);
  loads.forEach((site, j) => {
    if (!direct || !isForce(site)) return;
    const shares = sharesOfForce(structure, site);
    weights[2 * r + j] = sum(shares.map((term) => term.weight * direct(output, term)));
  });
  addInertia(weights, model, output);
  return weights;
}

/** [C, H]: each row reads one output from [x; p]  (eqs. 82 and 83, with the mode shapes). */
export function outputMatrix(model: ModalModel, outputs: readonly Output[]): Matrix {
  if (outputs.length === 0) return zeros(0, 2 * model.eigenvalues.length + model.loads.length);
  return fromRows(outputs.map((output) => outputRow(model, output)));
}
