import { InputError } from '../../errors';
import type { Method } from '../method';
import { parameterNamesOf, processOf } from '../priors';
import { withLoadProcesses } from '../priors/formulate';

export const latentForce: Method = {
  name: 'Latent-force smoother',
  summary:
    'Takes each load as a smooth random process, and learns its size and time scale from the data.',
  window: 'lag-or-record',
  parameters: ['processNoise', ...parameterNamesOf('matern')],
  takesPrior: true,
  assumes: 'prior',
  formulate(problem) {
    const { priors, step } = problem;
    if (!priors || !step) throw new InputError('latent needs amplitude, timeScale and step.');
    return withLoadProcesses(
      problem,
      priors.map((values, load) => ({ ...processOf(values, step), load })),
    );
  },
};
