// The steps that methods share, for KaTeX's display mode. Lines are short enough for a side panel.

export interface EquationStep {
  caption: string;
  tex: string;
}

export const tex = String.raw;

/** Each line is aligned at its `&`. */
export const step = (caption: string, ...lines: string[]): EquationStep => ({
  caption,
  tex: tex`\begin{aligned} ${lines.join(tex` \\ `)} \end{aligned}`,
});

export const MODEL = 'The state x moves under the load p and gives the readings y.';
export const NOISES = 'The noises w and v have covariances Q and R.';
export const READING = tex`y_k &= C x_k + H p_k + v_k`;
export const LAGGED_STATE = tex`x_k &= A x_{k-1} + G p_{k-1} + w_{k-1}`;
export const HELD_STATE = [tex`x_k &= A x_{k-1} + G_0 p_k`, tex`&\quad + G_1 p_{k-1} + w_{k-1}`];
export const PREDICTED_COVARIANCE = tex`P^- &= A P_{k-1} A^\top + Q`;
export const INNOVATION_COVARIANCE = tex`\tilde R &= C P^- C^\top + R`;

export const randomWalkModel = step(
  `${MODEL} The load takes random steps η, of covariance Qp. ${NOISES}`,
  LAGGED_STATE,
  tex`p_k &= p_{k-1} + \eta_{k-1}`,
  READING,
);

export const unloadedPrediction = step(
  'Predict as if there were no load. The innovation e is what that leaves unexplained, and P is the covariance of the error in x.',
  tex`e_k &= y_k - C A \hat x_{k-1}`,
  PREDICTED_COVARIANCE,
  INNOVATION_COVARIANCE,
);

/** The load that best explains e, where `response` is the sensors' response to it. */
export const fittedLoad = (response: string, load: string): string[] => [
  tex`P^p &= (${response}^\top \tilde R^{-1} ${response})^{-1}`,
  tex`${load} &= P^p ${response}^\top \tilde R^{-1} e_k`,
];

export const correctedState = (predicted: string, response: string, load: string): EquationStep =>
  step(
    'Move the state on, and correct it with what the load leaves unexplained.',
    tex`K &= P^- C^\top \tilde R^{-1}`,
    tex`\hat x_k &= ${predicted}`,
    tex`&\quad + K (e_k - ${response} ${load})`,
  );

export const kalmanFilter = (caption: string): EquationStep =>
  step(
    caption,
    tex`P^- &= A_z P_{k-1} A_z^\top + Q_z`,
    tex`K &= P^- C_z^\top (C_z P^- C_z^\top + R)^{-1}`,
    tex`e_k &= y_k - C_z A_z \hat z_{k-1}`,
    tex`\hat z_k &= A_z \hat z_{k-1} + K e_k`,
    tex`P_k &= (I - K C_z) P^-`,
  );

/** The fixed-lag update of `value` by the innovations named `innovation`. */
export const hindsight = (caption: string, value: string, innovation: string): EquationStep =>
  step(
    caption,
    tex`\hat ${value}_{k|k+N} &= \hat ${value}_k + \sum_{j=1}^{N} L_j ${innovation}_{k+j}`,
    tex`L_j &= \operatorname{cov}(${value}_k - \hat ${value}_k,\, ${innovation}_{k+j})`,
    tex`&\quad \times \operatorname{cov}(${innovation}_{k+j})^{-1}`,
  );

export const unbiasedHindsight = hindsight(
  'Wait N samples. The part ε of each later innovation that no new load can explain corrects z, the state and load together.',
  'z',
  tex`\varepsilon`,
);
