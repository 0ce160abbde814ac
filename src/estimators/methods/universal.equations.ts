import {
  correctedState,
  type EquationStep,
  fittedLoad,
  MODEL,
  NOISES,
  READING,
  step,
  tex,
  unloadedPrediction,
} from '../equations/steps';

const sameStepModel = step(
  `${MODEL} ${NOISES} Nothing is assumed about the load.`,
  tex`x_k &= A x_{k-1} + G p_k + w_{k-1}`,
  READING,
);

export const universalSmootherSteps: EquationStep[] = [
  sameStepModel,
  step(
    'Stack the readings from k to k + N, and take away what the last state alone would give. The rest is the effect of the N + 1 loads in the window, plus noise ε.',
    tex`\mathbf e_k &= y_{k:k+N} - \Gamma \hat x_{k-1}`,
    tex`&= \breve H \, p_{k:k+N} + \varepsilon`,
    tex`\tilde R &= \operatorname{cov}(\varepsilon)`,
  ),
  step(
    'Fit those loads by weighted least squares, and keep the first. With PINV, the inverse ⁺ leaves out the smallest eigenvalues.',
    tex`P^p &= (\breve H^\top \tilde R^{+} \breve H)^{+}`,
    tex`\hat p_{k:k+N} &= P^p \breve H^\top \tilde R^{+} \mathbf e_k`,
  ),
  step(
    'Move the state on, and correct it with what the loads leave unexplained, by the gain K of least variance. Then slide the window one sample.',
    tex`\hat x_k &= A \hat x_{k-1} + G \hat p_k`,
    tex`&\quad + K (\mathbf e_k - \breve H \hat p_{k:k+N})`,
  ),
];

export const universalFilterSteps: EquationStep[] = [
  sameStepModel,
  unloadedPrediction,
  step(
    'Fit the load by weighted least squares. F must have a rank equal to the number of loads.',
    tex`F &= C G + H`,
    ...fittedLoad('F', tex`\hat p_k`),
  ),
  correctedState(tex`A \hat x_{k-1} + G \hat p_k`, 'F', tex`\hat p_k`),
];
