// The equations are in ../paper-smoother.ts, in the paper's order and with its numbers. The problem
// is already in their form, so it goes to an engine as it is: ../recursive, or ../window for PINV.
import { requireLoadsSeenAtOnce, requireSensorPerLoad } from '../conditions';
import type { Formulation, Method, Problem } from '../method';
import type { VaryingDynamics } from '../system';
import { METHOD_TRAITS } from './traits';

function asGiven<D extends VaryingDynamics>(problem: Problem<D>): Formulation<D> {
  requireSensorPerLoad(problem);
  return { system: problem, y: problem.y };
}

export const universalSmoother: Method = {
  ...METHOD_TRAITS.us,
  formulate: asGiven,
  formulateVarying: asGiven,
};

export const universalFilter: Method = {
  ...METHOD_TRAITS.uf,
  formulate(problem) {
    const formulation = asGiven(problem);
    requireLoadsSeenAtOnce(problem);
    return formulation;
  },
  // The engine checks the rank of CG + H at each row.
  formulateVarying: asGiven,
};
