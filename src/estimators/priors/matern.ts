import { fromRows, identity, scale } from '../../linalg/matrix';
import { maternStep } from '../../signals/matern';
import { amplitude, type Prior, timeScale } from './prior';

/** cov(p(t), p(t + τ)) = σ² (1 + s) exp(−s), with s = √3 |τ| / ℓ. Its state is [p; ṗ ℓ / √3]. */
export const matern: Prior<'amplitude' | 'timeScale'> = {
  name: 'Smooth (Matérn-3/2)',
  parameters: { amplitude, timeScale },
  process(values, step) {
    const { transition, noise } = maternStep(step / values.timeScale);
    const variance = values.amplitude ** 2;
    return {
      transition: fromRows(transition),
      noise: scale(fromRows(noise), variance),
      initial: scale(identity(2), variance),
    };
  },
};
