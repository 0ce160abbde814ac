import { fromRows, identity, scale } from '../../linalg/matrix';
import { maternStep } from '../../signals/matern';
import { amplitude, type Prior } from './prior';

/** cov(p(t), p(t + τ)) = σ² (1 + s) exp(−s), with s = √3 |τ| / ℓ. Its state is [p; ṗ ℓ / √3]. */
export const matern: Prior<'amplitude' | 'timeScale'> = {
  name: 'Smooth (Matérn-3/2)',
  parameters: {
    amplitude,
    timeScale: {
      symbol: 'ℓ',
      label: 'Time scale ℓ',
      unit: 's',
      help: 'How long it stays alike.',
      above: 0,
      range({ step, rows }) {
        const [low, high] = [Math.log10(step / 2), Math.log10((step * rows) / 2)];
        return { low, high, typical: Math.min(high, low + 1.3) };
      },
    },
  },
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
