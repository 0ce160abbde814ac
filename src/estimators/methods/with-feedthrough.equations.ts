import {
  correctedState,
  type EquationStep,
  fittedLoad,
  INNOVATION_COVARIANCE,
  LAGGED_STATE,
  MODEL,
  NOISES,
  READING,
  step,
  tex,
  unbiasedHindsight,
} from '../equations/steps';

const modelWithFeedthrough = step(
  `${MODEL} The load reaches the accelerometers at once, and the state a step later. ${NOISES}`,
  LAGGED_STATE,
  READING,
);

const stepsWithFeedthrough = (fitCaption: string): EquationStep[] => [
  modelWithFeedthrough,
  step(
    'Predict from the last state and load, whose errors have the joint covariance Z.',
    tex`x^- &= A \hat x_{k-1} + G \hat p_{k-1}`,
    tex`e_k &= y_k - C x^-`,
    tex`P^- &= [A \;\; G] \, Z_{k-1} [A \;\; G]^\top + Q`,
    INNOVATION_COVARIANCE,
  ),
  step(fitCaption, ...fittedLoad('H', tex`\hat p_k`)),
  correctedState('x^-', 'H', tex`\hat p_k`),
];

export const filterWithFeedthroughSteps: EquationStep[] = stepsWithFeedthrough(
  'Fit the load by weighted least squares. H must have a rank equal to the number of loads.',
);

export const smootherWithFeedthroughSteps: EquationStep[] = [
  ...stepsWithFeedthrough(
    'Fit the load by weighted least squares. A load that H misses is fitted to the next sample instead.',
  ),
  unbiasedHindsight,
];
