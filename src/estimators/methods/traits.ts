// What each method is called, and what it takes. The schema and the first screen need no more of a
// method, so they read this table and load none of the algebra.
import type { MethodTraits } from '../method';
import { parameterNamesOf } from '../priors';

const UNBIASED: Omit<MethodTraits, 'name' | 'summary' | 'window'> = {
  parameters: ['processNoise'],
  hold: 'lagged',
  assumes: 'nothing',
};

const RANDOM_WALK: Omit<MethodTraits, 'name' | 'summary'> = {
  window: 'none',
  parameters: ['processNoise', 'inputNoise'],
  hold: 'lagged',
  assumes: 'random-walk',
};

const ROWS = {
  us: {
    ...UNBIASED,
    name: 'Universal smoother',
    summary:
      'The best unbiased estimate from the next N samples, assuming nothing about the load (Liu et al. 2024).',
    window: 'lag',
    parameters: ['processNoise', 'tolerance', 'truncation'],
    hold: 'same-step',
  },
  latent: {
    name: 'Latent-force smoother',
    summary:
      'Takes each load as a smooth random process, and learns its size and time scale from the data.',
    window: 'lag-or-record',
    parameters: ['processNoise', ...parameterNamesOf('matern')],
    takesPrior: true,
    assumes: 'prior',
  },
  uf: {
    ...UNBIASED,
    name: 'Universal filter',
    summary: 'The universal smoother with no window: it answers at once, and amplifies more noise.',
    window: 'none',
    hold: 'same-step',
  },
  akf: {
    ...RANDOM_WALK,
    name: 'Augmented Kalman filter',
    summary: 'Adds the load to the state, as a random walk (Lourens et al. 2012).',
  },
  dkf: {
    ...RANDOM_WALK,
    name: 'Dual Kalman filter',
    summary:
      'One filter for a random-walk load and another for the state (Eftekhar Azam et al. 2015).',
  },
  'mvuf-ndf': {
    ...UNBIASED,
    name: 'Unbiased filter, no feedthrough',
    summary: 'Reads each load from the motion one step later (Gillijns and De Moor 2007).',
    window: 'none',
  },
  'mvus-ndf': {
    ...UNBIASED,
    name: 'Unbiased smoother, no feedthrough',
    summary: 'The same lagged model, with a window (after Ebrahimzadeh Hassanabadi et al. 2022).',
    window: 'lag',
  },
  'mvuf-df': {
    ...UNBIASED,
    name: 'Unbiased filter, feedthrough',
    summary: 'Reads each load straight from the accelerometers (Gillijns and De Moor 2007).',
    window: 'none',
  },
  'mvus-df': {
    ...UNBIASED,
    name: 'Unbiased smoother, feedthrough',
    summary: 'The same lagged model, with a window (after Maes et al. 2018).',
    window: 'lag',
  },
  kf: {
    name: 'Kalman smoother, load known',
    summary: 'Is told the load, so it shows how small the error in the motion could be.',
    window: 'lag-or-record',
    parameters: ['processNoise'],
    assumes: 'known',
  },
  adaptive: {
    name: 'Adaptive smoother',
    summary:
      'Learns from the readings what kind of load acted: smooth, a few tones, short bursts, or a mix.',
    window: 'lag-or-record',
    defaultWindow: 'all',
    parameters: ['processNoise'],
    assumes: 'prior',
    learns: true,
  },
} satisfies Record<string, MethodTraits>;

export type MethodId = keyof typeof ROWS;

/** The page, the command line and the schema all follow from this table, in this order. */
export const METHOD_TRAITS: Record<MethodId, MethodTraits> = ROWS;
export const METHOD_IDS = Object.keys(ROWS) as MethodId[];
