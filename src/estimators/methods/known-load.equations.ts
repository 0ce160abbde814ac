import {
  type EquationStep,
  HELD_STATE,
  hindsight,
  MODEL,
  NOISES,
  PREDICTED_COVARIANCE,
  READING,
  step,
  tex,
} from '../equations/steps';

export const knownLoadKalmanSteps: EquationStep[] = [
  step(`${MODEL} Here the load is known. ${NOISES}`, ...HELD_STATE, READING),
  step(
    'Predict with the known load. P is the covariance of the error in x.',
    tex`x^- &= A \hat x_{k-1} + G_0 p_k + G_1 p_{k-1}`,
    tex`e_k &= y_k - C x^- - H p_k`,
    PREDICTED_COVARIANCE,
  ),
  step(
    'Correct the state with the innovation e.',
    tex`K &= P^- C^\top (C P^- C^\top + R)^{-1}`,
    tex`\hat x_k &= x^- + K e_k`,
    tex`P_k &= (I - K C) P^-`,
  ),
  hindsight('Wait N samples, or for the whole record. Each later innovation corrects x.', 'x', 'e'),
];
