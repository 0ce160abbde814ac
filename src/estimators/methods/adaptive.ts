import type { Method } from '../method';
import { withLoadProcesses } from '../priors/formulate';
import { processesOf } from '../priors/load-model';
import { latentForce } from './latent-force';
import { METHOD_TRAITS } from './traits';

/** The smoother alone. What it is given is learnt in `studies/load-learning`. */
export const adaptive: Method = {
  ...METHOD_TRAITS.adaptive,
  formulate(problem) {
    const { learnt, step } = problem;
    // Before there are readings to learn from, it applies wherever `latent` does.
    if (!learnt || !step) return latentForce.formulate(problem);
    return withLoadProcesses(problem, processesOf(learnt, step));
  },
};
