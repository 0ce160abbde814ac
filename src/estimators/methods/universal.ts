// The equations are in ../paper-smoother.ts, in the paper's order and with its numbers. The problem
// is already in their form, so it goes to an engine as it is: ../recursive, or ../window for PINV.
import { requireLoadsSeenAtOnce, requireSensorPerLoad } from '../conditions';
import type { Formulation, Method, Problem } from '../method';
import type { VaryingDynamics } from '../system';

function asGiven<D extends VaryingDynamics>(problem: Problem<D>): Formulation<D> {
  requireSensorPerLoad(problem);
  return { system: problem, y: problem.y };
}

export const universalSmoother: Method = {
  name: 'Universal smoother',
  summary:
    'The best unbiased estimate from the next N samples, assuming nothing about the load (Liu et al. 2024).',
  window: 'lag',
  parameters: ['processNoise', 'tolerance', 'truncation'],
  hold: 'same-step',
  assumes: 'nothing',
  formulate: asGiven,
  formulateVarying: asGiven,
};

export const universalFilter: Method = {
  name: 'Universal filter',
  summary: 'The universal smoother with no window: it answers at once, and amplifies more noise.',
  window: 'none',
  parameters: ['processNoise'],
  hold: 'same-step',
  assumes: 'nothing',
  formulate(problem) {
    const formulation = asGiven(problem);
    requireLoadsSeenAtOnce(problem);
    return formulation;
  },
  // The engine checks the rank of CG + H at each row.
  formulateVarying: asGiven,
};
