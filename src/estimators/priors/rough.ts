import { diagonal } from '../../linalg/matrix';
import { amplitude, type Prior, timeScale } from './prior';

/** cov(p(t), p(t + τ)) = σ² exp(−|τ| / ℓ). It may jump, as gusts and sudden loads do. */
export const rough: Prior<'amplitude' | 'timeScale'> = {
  name: 'Rough (Ornstein–Uhlenbeck)',
  parameters: { amplitude, timeScale },
  process(values, step) {
    const [decay, variance] = [step / values.timeScale, values.amplitude ** 2];
    return {
      transition: diagonal([Math.exp(-decay)]),
      noise: diagonal([-variance * Math.expm1(-2 * decay)]),
      initial: diagonal([variance]),
    };
  },
};
