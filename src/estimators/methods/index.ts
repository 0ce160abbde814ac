import type { Method } from '../method';
import { adaptive } from './adaptive';
import { augmentedKalman } from './augmented-kalman';
import { dualKalman } from './dual-kalman';
import { knownLoadKalman } from './known-load';
import { latentForce } from './latent-force';
import { universalFilter, universalSmoother } from './universal';
import { filterWithFeedthrough, smootherWithFeedthrough } from './with-feedthrough';
import { filterWithoutFeedthrough, smootherWithoutFeedthrough } from './without-feedthrough';

/** The page, the command line and the schema all follow from this table, in this order. */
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
} satisfies Record<string, Method>;

export type MethodId = keyof typeof METHODS;
export const METHOD_IDS = Object.keys(METHODS) as MethodId[];
