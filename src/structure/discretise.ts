import { fail } from '../errors';
import { exponential } from '../linalg/exponential';
import { at, column, generate, type Matrix, scale, subtract, zeros } from '../linalg/matrix';
import type { Transition } from '../linalg/response';
import { allFinite, peak } from '../linalg/vector';
import type { ModalModel } from './modal-model';

/** How the load behaves between samples: held at the new value, held at the old one, or linear. */
export const HOLDS = ['same-step', 'lagged', 'linear'] as const;
export type Hold = (typeof HOLDS)[number];

/** Radians in one step. Beyond this, rounding alone would make a mode grow or decay. */
const FASTEST_TURN = 1e10;

/**
 * The state is [q; q̇]. All from exp of [ΨΔt, ΞΔt, 0; 0, 0, I; 0, 0, 0], which unlike eq. 81 needs
 * no inverse of Ψ and so allows rigid-body modes.
 */
export function discretise(model: ModalModel, step: number, hold: Hold): Transition {
  const { eigenvalues, damping, loadShapes } = model;
  const [r, m] = [eigenvalues.length, loadShapes.cols];
  const n = 2 * r;
  const block = zeros(n + 2 * m, n + 2 * m);
  // Scaling q by ω, and each load by its effect, brings every entry to a like size.
  const scales = [
    ...eigenvalues.map((square) => Math.max(Math.sqrt(square), 1 / step)),
    ...eigenvalues.map(() => 1),
    ...Array.from({ length: 2 * m }, (_, j) => step * peak(column(loadShapes, j % m)) || 1),
  ];
  const set = (i: number, j: number, value: number): void => {
    block.data[i * block.cols + j] = (value * scales[i]) / scales[j];
  };
  for (let i = 0; i < r; i++) {
    set(i, r + i, step);
    set(r + i, i, -step * eigenvalues[i]);
    for (let j = 0; j < r; j++) set(r + i, r + j, -step * at(damping, i, j));
    for (let j = 0; j < m; j++) set(r + i, n + j, step * at(loadShapes, i, j));
  }
  for (let j = 0; j < m; j++) set(n + j, n + m + j, 1);

  const whole = exponential(block);
  const columns = (first: number, count: number): Matrix =>
    generate(n, count, (i, j) => (at(whole, i, first + j) * scales[first + j]) / scales[i]);
  const [A, G] = [columns(0, n), columns(n, m)];
  const fastest = Math.sqrt(peak(eigenvalues));
  if (fastest * step > FASTEST_TURN || !allFinite(A.data) || !allFinite(G.data)) {
    fail(
      ['time', 'step'],
      `${step} s is out of all proportion to the structure, whose modes reach ${+fastest.toPrecision(3)} rad/s.`,
      'Check the units of its mass, stiffness and damping, or keep fewer modes.',
    );
  }
  const lagged = { 'same-step': scale(G, 0), lagged: G, linear: subtract(G, columns(n + m, m)) };
  return { A, G, laggedG: lagged[hold] };
}
