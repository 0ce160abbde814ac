import { type EquationStep, kalmanFilter, randomWalkModel, step, tex } from '../equations/steps';

export const augmentedKalmanSteps: EquationStep[] = [
  randomWalkModel,
  step(
    'Join the load to the state, so that no unknown input is left.',
    tex`z_k &= [x_k;\; p_k], \quad C_z = [C \;\; H]`,
    tex`A_z &= \begin{bmatrix} A & G \\ 0 & I \end{bmatrix}`,
    tex`Q_z &= \begin{bmatrix} Q & 0 \\ 0 & Q_p \end{bmatrix}`,
  ),
  kalmanFilter('Run a Kalman filter on z, whose error has the covariance P.'),
];
