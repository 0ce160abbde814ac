import {
  correctedState,
  type EquationStep,
  fittedLoad,
  LAGGED_STATE,
  MODEL,
  NOISES,
  step,
  tex,
  unbiasedHindsight,
  unloadedPrediction,
} from '../equations/steps';

const modelWithoutFeedthrough = step(
  `${MODEL} No sensor feels the load until a step later. ${NOISES}`,
  LAGGED_STATE,
  tex`y_k &= C x_k + v_k`,
);

export const filterWithoutFeedthroughSteps: EquationStep[] = [
  modelWithoutFeedthrough,
  unloadedPrediction,
  step(
    'Fit the previous load by weighted least squares. F must have a rank equal to the number of loads.',
    tex`F &= C G`,
    ...fittedLoad('F', tex`\hat p_{k-1}`),
  ),
  correctedState(tex`A \hat x_{k-1} + G \hat p_{k-1}`, 'F', tex`\hat p_{k-1}`),
];

export const smootherWithoutFeedthroughSteps: EquationStep[] = [
  ...filterWithoutFeedthroughSteps,
  unbiasedHindsight,
];
