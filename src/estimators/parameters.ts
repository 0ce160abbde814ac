// Every number that a method takes.
import { PRIOR_PARAMETERS } from './priors';
import type { Parameter } from './priors/prior';

const TABLE = {
  processNoise: {
    symbol: 'Qx',
    label: 'Qx',
    help: 'How far the model is distrusted at each step.',
    least: 0,
  },
  modelError: {
    symbol: 'ε',
    label: 'Model error ε',
    help: 'How far each mode is distrusted, as a share of its own motion.',
    least: 0,
  },
  ...PRIOR_PARAMETERS,
  tolerance: {
    symbol: 'tol',
    label: 'Tolerance',
    help: "The paper's, which depends on units.",
    least: 0,
  },
  truncation: {
    symbol: 'cut',
    label: 'Truncation',
    help: 'Unit-free: the share that is cut.',
    above: 0,
    most: 1,
  },
};

export type ParameterName = keyof typeof TABLE;
export const PARAMETERS: Record<ParameterName, Parameter> = TABLE;
export const PARAMETER_NAMES = Object.keys(TABLE) as ParameterName[];
