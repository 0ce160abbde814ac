import { congruence, multiply } from '../../linalg/dense';
import { exponential } from '../../linalg/exponential';
import { add, fromRows, identity, scale, slice, transpose } from '../../linalg/matrix';
import { amplitude, type Prior } from './prior';

/**
 * An oscillator under white noise: p̈ + 2ζω ṗ + ω² p = noise, on the state [p; ṗ / ω]. It is a
 * steady tone as ζ → 0, and the Matérn process at ζ = 1.
 */
export const resonance: Prior<'amplitude' | 'frequency' | 'dampingRatio'> = {
  name: 'Resonance',
  parameters: {
    amplitude,
    frequency: {
      symbol: 'f',
      label: 'Frequency f',
      unit: 'Hz',
      help: 'Where the load is strongest.',
      above: 0,
      range({ step, rows }) {
        const [low, high] = [-Math.log10(2 * step * rows), -Math.log10(2 * step)];
        return { low, high, typical: Math.max(low, high - 1.3) };
      },
    },
    dampingRatio: {
      symbol: 'ζ',
      label: 'Damping ratio ζ',
      help: 'Near 0 for a steady tone, and 1 for a wide band.',
      above: 0,
      most: 1,
      range: () => ({ low: -12, high: 0, typical: -0.5 }),
    },
  },
  process(values, step) {
    const turn = 2 * Math.PI * values.frequency * step;
    const doublings = Math.max(0, Math.ceil(Math.log2(turn)));
    const angle = turn / 2 ** doublings;
    const loss = 2 * values.dampingRatio * angle;
    // The noise is I − F Fᵀ, which would cancel for a steady tone. So it is 2 · loss times an
    // integral, which comes from Van Loan's block over a short step.
    const block = exponential(
      fromRows([
        [0, -angle, 0, 0],
        [angle, loss, 0, 1],
        [0, 0, 0, -angle],
        [0, 0, angle, -loss],
      ]),
    );
    let transition = transpose(slice(block, 2, 2, 2, 2));
    let noise = multiply(transition, slice(block, 0, 2, 2, 2));
    for (let i = 0; i < doublings; i++) {
      noise = add(noise, congruence(transition, noise));
      transition = multiply(transition, transition);
    }
    const variance = values.amplitude ** 2;
    return {
      transition,
      noise: scale(add(noise, transpose(noise)), loss * variance),
      initial: scale(identity(2), variance),
    };
  },
};
