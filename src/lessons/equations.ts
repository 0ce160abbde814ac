// The steps of each method, for KaTeX's display mode. Lines are short enough for a side panel.
import type { MethodId } from '../estimators/methods';

export interface EquationStep {
  caption: string;
  tex: string;
}

const tex = String.raw;

/** Each line is aligned at its `&`. */
const step = (caption: string, ...lines: string[]): EquationStep => ({
  caption,
  tex: tex`\begin{aligned} ${lines.join(tex` \\ `)} \end{aligned}`,
});

const MODEL = 'The state x moves under the load p and gives the readings y.';
const NOISES = 'The noises w and v have covariances Q and R.';
const READING = tex`y_k &= C x_k + H p_k + v_k`;
const LAGGED_STATE = tex`x_k &= A x_{k-1} + G p_{k-1} + w_{k-1}`;
const HELD_STATE = [tex`x_k &= A x_{k-1} + G_0 p_k`, tex`&\quad + G_1 p_{k-1} + w_{k-1}`];
const PREDICTED_COVARIANCE = tex`P^- &= A P_{k-1} A^\top + Q`;
const INNOVATION_COVARIANCE = tex`\tilde R &= C P^- C^\top + R`;

const sameStepModel = step(
  `${MODEL} ${NOISES} Nothing is assumed about the load.`,
  tex`x_k &= A x_{k-1} + G p_k + w_{k-1}`,
  READING,
);

const modelWithFeedthrough = step(
  `${MODEL} The load reaches the accelerometers at once, and the state a step later. ${NOISES}`,
  LAGGED_STATE,
  READING,
);

const modelWithoutFeedthrough = step(
  `${MODEL} No sensor feels the load until a step later. ${NOISES}`,
  LAGGED_STATE,
  tex`y_k &= C x_k + v_k`,
);

const randomWalkModel = step(
  `${MODEL} The load takes random steps η, of covariance Qp. ${NOISES}`,
  LAGGED_STATE,
  tex`p_k &= p_{k-1} + \eta_{k-1}`,
  READING,
);

const unloadedPrediction = step(
  'Predict as if there were no load. The innovation e is what that leaves unexplained, and P is the covariance of the error in x.',
  tex`e_k &= y_k - C A \hat x_{k-1}`,
  PREDICTED_COVARIANCE,
  INNOVATION_COVARIANCE,
);

/** The load that best explains e, where `response` is the sensors' response to it. */
const fittedLoad = (response: string, load: string): string[] => [
  tex`P^p &= (${response}^\top \tilde R^{-1} ${response})^{-1}`,
  tex`${load} &= P^p ${response}^\top \tilde R^{-1} e_k`,
];

const correctedState = (predicted: string, response: string, load: string): EquationStep =>
  step(
    'Move the state on, and correct it with what the load leaves unexplained.',
    tex`K &= P^- C^\top \tilde R^{-1}`,
    tex`\hat x_k &= ${predicted}`,
    tex`&\quad + K (e_k - ${response} ${load})`,
  );

const kalmanFilter = (caption: string): EquationStep =>
  step(
    caption,
    tex`P^- &= A_z P_{k-1} A_z^\top + Q_z`,
    tex`K &= P^- C_z^\top (C_z P^- C_z^\top + R)^{-1}`,
    tex`e_k &= y_k - C_z A_z \hat z_{k-1}`,
    tex`\hat z_k &= A_z \hat z_{k-1} + K e_k`,
    tex`P_k &= (I - K C_z) P^-`,
  );

/** The fixed-lag update of `value` by the innovations named `innovation`. */
const hindsight = (caption: string, value: string, innovation: string): EquationStep =>
  step(
    caption,
    tex`\hat ${value}_{k|k+N} &= \hat ${value}_k + \sum_{j=1}^{N} L_j ${innovation}_{k+j}`,
    tex`L_j &= \operatorname{cov}(${value}_k - \hat ${value}_k,\, ${innovation}_{k+j})`,
    tex`&\quad \times \operatorname{cov}(${innovation}_{k+j})^{-1}`,
  );

const unbiasedHindsight = hindsight(
  'Wait N samples. The part ε of each later innovation that no new load can explain corrects z, the state and load together.',
  'z',
  tex`\varepsilon`,
);

const filterWithoutFeedthrough = [
  modelWithoutFeedthrough,
  unloadedPrediction,
  step(
    'Fit the previous load by weighted least squares. F must have a rank equal to the number of loads.',
    tex`F &= C G`,
    ...fittedLoad('F', tex`\hat p_{k-1}`),
  ),
  correctedState(tex`A \hat x_{k-1} + G \hat p_{k-1}`, 'F', tex`\hat p_{k-1}`),
];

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

export const EQUATIONS: Record<MethodId, EquationStep[]> = {
  us: [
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
  ],
  latent: [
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
    hindsight(
      'Wait N samples, or for the whole record. Each later innovation corrects z.',
      'z',
      'e',
    ),
  ],
  uf: [
    sameStepModel,
    unloadedPrediction,
    step(
      'Fit the load by weighted least squares. F must have a rank equal to the number of loads.',
      tex`F &= C G + H`,
      ...fittedLoad('F', tex`\hat p_k`),
    ),
    correctedState(tex`A \hat x_{k-1} + G \hat p_k`, 'F', tex`\hat p_k`),
  ],
  akf: [
    randomWalkModel,
    step(
      'Join the load to the state, so that no unknown input is left.',
      tex`z_k &= [x_k;\; p_k], \quad C_z = [C \;\; H]`,
      tex`A_z &= \begin{bmatrix} A & G \\ 0 & I \end{bmatrix}`,
      tex`Q_z &= \begin{bmatrix} Q & 0 \\ 0 & Q_p \end{bmatrix}`,
    ),
    kalmanFilter('Run a Kalman filter on z, whose error has the covariance P.'),
  ],
  dkf: [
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
  ],
  'mvuf-ndf': filterWithoutFeedthrough,
  'mvus-ndf': [...filterWithoutFeedthrough, unbiasedHindsight],
  'mvuf-df': stepsWithFeedthrough(
    'Fit the load by weighted least squares. H must have a rank equal to the number of loads.',
  ),
  'mvus-df': [
    ...stepsWithFeedthrough(
      'Fit the load by weighted least squares. A load that H misses is fitted to the next sample instead.',
    ),
    unbiasedHindsight,
  ],
  kf: [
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
    hindsight(
      'Wait N samples, or for the whole record. Each later innovation corrects x.',
      'x',
      'e',
    ),
  ],
};
