import type { Method } from '../method';
import { adaptive } from './adaptive';
import { augmentedKalman } from './augmented-kalman';
import { dualKalman } from './dual-kalman';
import { knownLoadKalman } from './known-load';
import { latentForce } from './latent-force';
import type { MethodId } from './traits';
import { universalFilter, universalSmoother } from './universal';
import { filterWithFeedthrough, smootherWithFeedthrough } from './with-feedthrough';
import { filterWithoutFeedthrough, smootherWithoutFeedthrough } from './without-feedthrough';

export { METHOD_IDS, type MethodId } from './traits';

/** Each row of `METHOD_TRAITS`, with its algebra. */
export const METHODS = {
  us: universalSmoother,
  latent: latentForce,
  uf: universalFilter,
  akf: augmentedKalman,
  dkf: dualKalman,
  'mvuf-ndf': filterWithoutFeedthrough,
  'mvus-ndf': smootherWithoutFeedthrough,
  'mvuf-df': filterWithFeedthrough,
  'mvus-df': smootherWithFeedthrough,
  kf: knownLoadKalman,
  adaptive,
} satisfies Record<MethodId, Method>;
