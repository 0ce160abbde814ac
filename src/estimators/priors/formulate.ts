// Joins the loads' own processes to the structure's state, so that no unknown input is left.
import { cholesky, congruence, multiply } from '../../linalg/dense';
import {
  at,
  beside,
  blockDiagonal,
  generate,
  identity,
  type Matrix,
  place,
  scale,
  stack,
  subtract,
  zeros,
} from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { augmented, unforced } from '../augment';
import { lostPrecision } from '../failures';
import type { Formulation, Problem } from '../method';
import { sizesOf, type VaryingNoise } from '../system';
import type { LoadProcess } from './prior';

/** An entry of z, the processes' joint state. Every process's first comes before any second. */
interface State {
  process: LoadProcess;
  entry: number;
}

/** A factor of the noise on z for each envelope, in the order of the processes. */
function envelopedNoise(processes: LoadProcess[], states: State[]): VaryingNoise | undefined {
  const envelopes = [...new Set(processes.map(({ envelope }) => envelope))].filter(
    (envelope) => envelope !== undefined,
  );
  if (envelopes.length === 0) return undefined;
  const rootOf = (process: LoadProcess): Matrix => {
    const root = cholesky(process.noise);
    if (!root) throw lostPrecision();
    return generate(states.length, root.cols, (i, j) =>
      states[i].process === process ? at(root, states[i].entry, j) : 0,
    );
  };
  return {
    factors: envelopes.map((envelope) =>
      beside(...processes.filter((process) => process.envelope === envelope).map(rootOf)),
    ),
    scales: generate(envelopes[0].length, envelopes.length, (k, j) => envelopes[j][k] ** 2),
  };
}

/** The state is [x; z], and z begins with what each process adds to its load. */
export function withLoadProcesses(problem: Problem, processes: LoadProcess[]): Formulation {
  const { n, m } = sizesOf(problem);
  const { A, G, C, H } = problem.dynamics;
  const laggedG = problem.laggedG ?? zeros(n, m);
  const states = processes
    .flatMap((process) => range(process.transition.rows).map((entry) => ({ process, entry })))
    .sort((a, b) => a.entry - b.entry);
  const joined = (blockOf: (process: LoadProcess) => Matrix): Matrix => {
    const blocks = new Map(processes.map((process) => [process, blockOf(process)]));
    return generate(states.length, states.length, (i, j) => {
      const [{ process, entry }, other] = [states[i], states[j]];
      return process === other.process ? at(blocks.get(process) as Matrix, entry, other.entry) : 0;
    });
  };
  // p = toLoads · z
  const toLoads = generate(m, states.length, (load, j) =>
    Number(states[j].entry === 0 && states[j].process.load === load),
  );

  // The old load and the processes act first, then the new load drives x.
  const first = blockDiagonal(
    A,
    joined(({ transition }) => transition),
  );
  place(first, multiply(laggedG, toLoads), 0, n);
  const then = identity(first.rows);
  place(then, multiply(subtract(G, laggedG), toLoads), 0, n);
  const constantNoise = joined(({ noise, envelope }) => (envelope ? scale(noise, 0) : noise));
  const varying = envelopedNoise(processes, states);
  const system = {
    ...augmented(problem, unforced(multiply(then, first), beside(C, multiply(H, toLoads)))),
    Q: congruence(then, blockDiagonal(problem.Q, constantNoise)),
    varyingNoise: varying && {
      ...varying,
      factors: varying.factors.map((root) => multiply(then, stack(zeros(n, root.cols), root))),
    },
    P0: blockDiagonal(
      problem.P0 ?? zeros(n, n),
      joined(({ initial, envelope }) => scale(initial, (envelope?.[0] ?? 1) ** 2)),
    ),
  };
  return { system, y: problem.y, readout: blockDiagonal(identity(n), toLoads) };
}
