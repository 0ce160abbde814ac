// Joins the loads' own processes to the structure's state, so that no unknown input is left.
import { congruence, multiply } from '../../linalg/dense';
import {
  at,
  beside,
  blockDiagonal,
  generate,
  identity,
  type Matrix,
  place,
  subtract,
  zeros,
} from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { augmented, unforced } from '../augment';
import type { Formulation, Problem } from '../method';
import { sizesOf } from '../system';
import type { Process } from './prior';

/** A process that adds to one load. */
export interface LoadProcess extends Process {
  load: number;
}

/** The state is [x; z]. In z, the first entry of every process comes first, then every second. */
export function withLoadProcesses(problem: Problem, processes: LoadProcess[]): Formulation {
  const { n, m } = sizesOf(problem);
  const { A, G, C, H } = problem.dynamics[0];
  const laggedG = problem.laggedG ?? zeros(n, m);
  const states = processes
    .flatMap((process) => range(process.transition.rows).map((entry) => ({ process, entry })))
    .sort((a, b) => a.entry - b.entry);
  const joined = (name: keyof Process): Matrix =>
    generate(states.length, states.length, (i, j) => {
      const [{ process, entry }, other] = [states[i], states[j]];
      return process === other.process ? at(process[name], entry, other.entry) : 0;
    });
  // p = toLoads · z
  const toLoads = generate(m, states.length, (load, j) =>
    Number(states[j].entry === 0 && states[j].process.load === load),
  );

  // The old load and the processes act first, then the new load drives x.
  const first = blockDiagonal(A, joined('transition'));
  place(first, multiply(laggedG, toLoads), 0, n);
  const then = identity(first.rows);
  place(then, multiply(subtract(G, laggedG), toLoads), 0, n);
  const system = {
    ...augmented(problem, unforced(multiply(then, first), beside(C, multiply(H, toLoads)))),
    Q: congruence(then, blockDiagonal(problem.Q, joined('noise'))),
    P0: blockDiagonal(problem.P0 ?? zeros(n, n), joined('initial')),
  };
  return { system, y: problem.y, readout: blockDiagonal(identity(n), toLoads) };
}
