import { InputError } from '../../errors';
import { congruence, multiply } from '../../linalg/dense';
import {
  beside,
  blockDiagonal,
  blocks,
  diagonal,
  identity,
  type Matrix,
  place,
  subtract,
  zeros,
} from '../../linalg/matrix';
import { maternStep } from '../../signals/matern';
import { augmented, unforced } from '../augment';
import type { LoadPrior, Method } from '../method';
import { sizesOf } from '../system';

/** The loads' own process, on [p; rate]: its transition, noise and stationary covariance. */
function priorProcess(
  priors: LoadPrior[],
  step: number,
): Record<'F' | 'noise' | 'stationary', Matrix> {
  const steps = priors.map(({ timeScale }) => maternStep(step / timeScale));
  const variances = priors.map(({ amplitude }) => amplitude ** 2);
  const perLoad = (entry: (load: number, i: number, j: number) => number): Matrix =>
    blocks(
      [0, 1].map((i) => [0, 1].map((j) => diagonal(priors.map((_, load) => entry(load, i, j))))),
    );
  return {
    F: perLoad((load, i, j) => steps[load].transition[i][j]),
    noise: perLoad((load, i, j) => variances[load] * steps[load].noise[i][j]),
    stationary: diagonal([...variances, ...variances]),
  };
}

export const latentForce: Method = {
  name: 'Latent-force smoother',
  summary:
    'Takes each load as a smooth random process, and learns its size and time scale from the data.',
  window: 'lag-or-record',
  parameters: ['processNoise', 'amplitude', 'timeScale'],
  assumes: 'prior',
  formulate(problem) {
    const { priors, step } = problem;
    if (!priors || !step) throw new InputError('latent needs amplitude, timeScale and step.');
    const { n, m, d } = sizesOf(problem);
    const { A, G, C, H } = problem.dynamics[0];
    const laggedG = problem.laggedG ?? zeros(n, m);
    const { F, noise, stationary } = priorProcess(priors, step);

    // On [x; p; rate]: the old load and the prior act first, then the new load drives x.
    const first = blockDiagonal(A, F);
    place(first, laggedG, 0, n);
    const then = identity(n + 2 * m);
    place(then, subtract(G, laggedG), 0, n);
    const system = {
      ...augmented(problem, unforced(multiply(then, first), beside(C, H, zeros(d, m)))),
      Q: congruence(then, blockDiagonal(problem.Q, noise)),
      P0: blockDiagonal(problem.P0 ?? zeros(n, n), stationary),
    };
    return { system, y: problem.y, readout: identity(n + m, n + 2 * m) };
  },
};
