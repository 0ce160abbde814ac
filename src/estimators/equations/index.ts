// Each method's equations lie beside it, in a file of their own that the page loads only on demand.
import type { MethodId } from '../methods';
import { adaptiveSteps } from '../methods/adaptive.equations';
import { augmentedKalmanSteps } from '../methods/augmented-kalman.equations';
import { dualKalmanSteps } from '../methods/dual-kalman.equations';
import { knownLoadKalmanSteps } from '../methods/known-load.equations';
import { latentForceSteps } from '../methods/latent-force.equations';
import { universalFilterSteps, universalSmootherSteps } from '../methods/universal.equations';
import {
  filterWithFeedthroughSteps,
  smootherWithFeedthroughSteps,
} from '../methods/with-feedthrough.equations';
import {
  filterWithoutFeedthroughSteps,
  smootherWithoutFeedthroughSteps,
} from '../methods/without-feedthrough.equations';
import type { EquationStep } from './steps';

export const EQUATIONS: Record<MethodId, EquationStep[]> = {
  us: universalSmootherSteps,
  latent: latentForceSteps,
  uf: universalFilterSteps,
  akf: augmentedKalmanSteps,
  dkf: dualKalmanSteps,
  'mvuf-ndf': filterWithoutFeedthroughSteps,
  'mvus-ndf': smootherWithoutFeedthroughSteps,
  'mvuf-df': filterWithFeedthroughSteps,
  'mvus-df': smootherWithFeedthroughSteps,
  kf: knownLoadKalmanSteps,
  adaptive: adaptiveSteps,
};
