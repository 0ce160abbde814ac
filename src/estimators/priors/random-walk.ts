import { diagonal, identity, zeros } from '../../linalg/matrix';
import { around, type Prior } from './prior';

/** p[k] = p[k−1] + η[k], from zero. */
export const randomWalk: Prior<'inputNoise'> = {
  name: 'Random walk',
  parameters: {
    inputNoise: {
      symbol: 'Qp',
      label: 'Qp',
      help: "The variance of the load's step.",
      above: 0,
      range: ({ size }) => around(2 * size - 2, 7, 7),
    },
  },
  process: ({ inputNoise }) => ({
    transition: identity(1),
    noise: diagonal([inputNoise]),
    initial: zeros(1, 1),
  }),
};
