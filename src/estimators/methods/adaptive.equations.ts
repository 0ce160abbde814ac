import {
  type EquationStep,
  HELD_STATE,
  hindsight,
  kalmanFilter,
  MODEL,
  NOISES,
  READING,
  step,
  tex,
} from '../equations/steps';

export const adaptiveSteps: EquationStep[] = [
  step(`${MODEL} ${NOISES}`, ...HELD_STATE, READING),
  step(
    'Each load is a sum of oscillators u, driven by white noise η. One with ζ = 1 is smooth, and one with ζ near 0 is a steady tone.',
    tex`p &= \textstyle\sum_i u_i`,
    tex`\eta_i &= \ddot u_i + 2 \zeta_i \omega_i \dot u_i + \omega_i^2 u_i`,
  ),
  step(
    'An envelope s scales the variance of η in time. A pass back through the record gives the power a that η shows, and the power b that is expected.',
    tex`\operatorname{cov}(\eta_k) &= s_k Q_\eta`,
    tex`s &\leftarrow \operatorname{blur}(s^2 a) \,/\, \operatorname{blur}(s\, b)`,
  ),
  step(
    'An oscillator or an envelope is kept only if the log-likelihood gains more than a charge for its parameters.',
    tex`\log L_{\text{with}} - \log L_{\text{without}} &> \text{charge}`,
  ),
  kalmanFilter('Join the oscillators to x as z, and run a Kalman filter on z.'),
  hindsight('Wait for the whole record, or N samples. Each later innovation corrects z.', 'z', 'e'),
];
