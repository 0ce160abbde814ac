import {
  type EquationStep,
  PREDICTED_COVARIANCE,
  randomWalkModel,
  step,
  tex,
} from '../equations/steps';

export const dualKalmanSteps: EquationStep[] = [
  randomWalkModel,
  step(
    'One Kalman filter updates the load, as if the last state were exact.',
    tex`P^{p-} &= P^p_{k-1} + Q_p`,
    tex`K_p &= P^{p-} H^\top (H P^{p-} H^\top + R)^{-1}`,
    tex`e^p_k &= y_k - C \hat x_{k-1} - H \hat p_{k-1}`,
    tex`\hat p_k &= \hat p_{k-1} + K_p e^p_k`,
  ),
  step(
    'A second updates the state, as if that load were exact.',
    tex`x^- &= A \hat x_{k-1} + G \hat p_k`,
    PREDICTED_COVARIANCE,
    tex`K &= P^- C^\top (C P^- C^\top + R)^{-1}`,
    tex`\hat x_k &= x^- + K (y_k - C x^- - H \hat p_k)`,
  ),
];
