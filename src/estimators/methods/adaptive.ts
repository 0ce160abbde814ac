import type { Method } from '../method';
import { withLoadProcesses } from '../priors/formulate';
import { processesOf } from '../priors/load-model';
import { latentForce } from './latent-force';

/** The smoother alone. What it is given is learnt in `studies/load-learning`. */
export const adaptive: Method = {
  name: 'Adaptive smoother',
  summary:
    'Learns from the readings what kind of load acted: smooth, a few tones, short bursts, or a mix.',
  window: 'lag-or-record',
  defaultWindow: 'all',
  parameters: ['processNoise'],
  assumes: 'prior',
  learns: true,
  formulate(problem) {
    const { learnt, step } = problem;
    // Before there are readings to learn from, it applies wherever `latent` does.
    if (!learnt || !step) return latentForce.formulate(problem);
    return withLoadProcesses(problem, processesOf(learnt, step));
  },
};
