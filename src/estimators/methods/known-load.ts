import { Refusal } from '../../errors';
import { multiply } from '../../linalg/dense';
import { addInto, beside, identity, scale, transpose, zeros } from '../../linalg/matrix';
import { respond } from '../../structure/response';
import { unforced } from '../augment';
import type { Method } from '../method';
import { sizesOf } from '../system';

export const knownLoadKalman: Method = {
  name: 'Kalman smoother, load known',
  summary: 'Is told the load, so it shows how small the error in the motion could be.',
  window: 'lag-or-record',
  parameters: ['processNoise'],
  assumes: 'known',
  formulate(problem) {
    const { knownInput } = problem;
    if (!knownInput) throw new Refusal('It must be told every load, and one is not known here.');
    const { n, m } = sizesOf(problem);
    const { A, G, C, H } = problem.dynamics[0];
    const laggedG = problem.laggedG ?? zeros(n, m);
    // The known response comes off the measurements, and the smoother estimates what is left.
    const known = respond({ A, G, laggedG }, knownInput);
    return {
      system: { ...problem, dynamics: [unforced(A, C)] },
      y: addInto(multiply(known, scale(transpose(beside(C, H)), -1)), problem.y),
      readout: identity(n + m, n),
      known,
    };
  },
};
