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

export const latentForceSteps: EquationStep[] = [
  step(
    `${MODEL} G₀ and G₁ follow how the load behaves between samples. ${NOISES}`,
    ...HELD_STATE,
    READING,
  ),
  step(
    'Each load is a Matérn-3/2 process of size σ and time scale ℓ. Both are learnt from the readings, by maximum likelihood.',
    tex`\operatorname{cov}(p_t, p_{t+\tau}) &= \sigma^2 (1 + s) \, e^{-s}`,
    tex`s &= \sqrt 3 \, |\tau| / \ell`,
  ),
  step(
    'Such a process has two states: the load and its rate. Join them to x, and no unknown input is left.',
    tex`z_k &= [x_k;\; p_k;\; \dot p_k \ell / \sqrt 3]`,
    tex`z_k &= A_z z_{k-1} + \text{noise}`,
    tex`C_z &= [C \;\; H \;\; 0]`,
  ),
  kalmanFilter('Run a Kalman filter on z. Its noise has the covariance Qz, and its error P.'),
  hindsight('Wait N samples, or for the whole record. Each later innovation corrects z.', 'z', 'e'),
];
