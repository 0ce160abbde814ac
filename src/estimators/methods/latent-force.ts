import { InputError } from '../../errors';
import type { Method } from '../method';
import { processOf } from '../priors';
import { withLoadProcesses } from '../priors/formulate';
import { METHOD_TRAITS } from './traits';

export const latentForce: Method = {
  ...METHOD_TRAITS.latent,
  formulate(problem) {
    const { priors, step } = problem;
    if (!priors || !step) throw new InputError('latent needs amplitude, timeScale and step.');
    return withLoadProcesses(
      problem,
      priors.map((values, load) => ({ ...processOf(values, step), load })),
    );
  },
};
