import { type Matrix, transpose } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { type Block, type Operator, part, type Workspace } from '../../linalg/workspace';
import { type Dynamics, dynamicsAt, isConstant, sizesOf, type VaryingSystem } from '../system';
import { columns, product, rows, transposed } from '../../linalg/blocks';

/**
 * The extended observation equation of one window (eq. 28). Its innovation is H̆ p + e, with
 * e = Γ x̃ + ξ, where ξ = D̆ w + v is what the window's own noise adds to its readings.
 */
export interface WindowMatrices {
  n: number;
  m: number;
  d: number;
  /** The window's readings, (N+1)d, and its loads, (N+1)m. */
  readings: number;
  loads: number;
  /** Of the window's first row. */
  A: Operator;
  G: Block;
  /** The extended output matrix (eq. 8), Γ (eq. 23) and H̆ (eq. 29). */
  output: Block;
  Gamma: Block;
  response: Block;
  /** Ξ = E[ξ ξᵀ] */
  Xi: Block;
  /** E[ξ wᵀ], for the w that leads into the first row. */
  firstNoise: Block;
}

interface LoadedDynamics {
  A: Operator;
  G: Block;
  C: Block;
  Ct: Block;
  H: Block;
}

function loadDynamics(ws: Workspace, { A, G, C, H }: Dynamics): LoadedDynamics {
  return {
    A: ws.operator(A),
    G: ws.load(G),
    C: ws.load(C),
    Ct: ws.load(transpose(C)),
    H: ws.load(H),
  };
}

/**
 * Carries columns of states down the window, and writes what the sensors read of them to `out`.
 * At each row, `enter` fills in the `width` columns that start there.
 */
function sweep(
  ws: Workspace,
  steps: LoadedDynamics[],
  out: Block,
  width: number,
  enter: (states: Block, row: number) => void,
): void {
  ws.scoped(() => {
    const { rows: d, cols: n } = steps[0].C;
    let [states, next] = [ws.allocate(n, out.cols), ws.allocate(n, out.cols)];
    steps.forEach(({ A, C }, i) => {
      const started = Math.min(i * width, out.cols);
      ws.apply(next, A, columns(states, 0, started));
      [states, next] = [next, states];
      if (started < out.cols) enter(columns(states, started, width), i);
      ws.multiply(rows(out, i * d, d), C, columns(states, 0, Math.min(started + width, out.cols)));
    });
  });
}

/** Ξ, from the covariance of a state that the window's noise alone drives. */
function noiseCovariance(
  ws: Workspace,
  steps: LoadedDynamics[],
  Q: Block,
  R: Block,
  S: Block,
): Block {
  const [n, d] = [Q.rows, R.rows];
  const Xi = ws.allocate(steps.length * d, steps.length * d);
  const [driven, half, halfT] = [ws.allocate(n, n), ws.allocate(n, n), ws.allocate(n, n)];
  sweep(ws, steps, Xi, d, (states, i) => {
    ws.apply(half, steps[i].A, driven);
    ws.transpose(halfT, half);
    ws.apply(driven, steps[i].A, halfT);
    ws.add(driven, Q);
    ws.multiply(states, driven, steps[i].Ct);
    ws.add(states, S);
  });
  steps.forEach(({ Ct }, i) => {
    const own = part(Xi, i * d, i * d, d, d);
    ws.add(own, R);
    ws.multiplyTransposed(own, S, Ct, 1, true);
    ws.symmetrise(own);
    ws.transpose(part(Xi, 0, i * d, i * d, d), part(Xi, i * d, 0, d, i * d));
  });
  return Xi;
}

/** The matrices of the window of `length` rows that starts at row `first`. */
export function windowMatrices(
  ws: Workspace,
  system: VaryingSystem & { S: Matrix },
  first: number,
  length: number,
): WindowMatrices {
  const { n, m, d } = sizesOf(system);
  const distinct = range(isConstant(system) ? 1 : length, first).map((k) =>
    loadDynamics(ws, dynamicsAt(system.dynamics, k)),
  );
  const steps = Array.from({ length }, (_, i) => distinct[i % distinct.length]);
  const [readings, loads] = [length * d, length * m];
  const [Q, R, S] = [ws.load(system.Q), ws.load(system.R), ws.load(system.S)];

  const output = ws.allocate(readings, n);
  sweep(ws, steps, output, n, (states) => ws.addToDiagonal(states, 1));
  const response = ws.allocate(readings, loads);
  sweep(ws, steps, response, m, (states, i) => ws.copy(states, steps[i].G));
  steps.forEach(({ H }, i) => ws.add(part(response, i * d, i * m, d, m), H));
  const firstNoise = product(ws, output, Q);
  ws.add(firstNoise, transposed(ws, S));

  const Gamma = product(ws, output, ws.load(dynamicsAt(system.dynamics, first).A));
  const Xi = noiseCovariance(ws, steps, Q, R, S);
  const { A, G } = steps[0];
  return { n, m, d, readings, loads, A, G, output, Gamma, response, Xi, firstNoise };
}
