import type { Estimator, ScenarioDocument } from './schema';

export interface Preset {
  id: string;
  title: string;
  /** One line on what to look for. */
  notice?: string;
  /** Without its tuned values. */
  document: ScenarioDocument & { estimators: Estimator[] };
  /** The paper's figures, by the index of the estimator. */
  published: {
    estimator: number;
    measure: 'total' | 'displacement' | 'velocity' | 'motion';
    value: number;
  }[];
  /** How many points the paper's sums are over, where that lets their means be compared. */
  publishedPoints?: number;
  /** Why the measured figures differ from them. */
  difference?: string;
  /** Sums over different numbers of points can only be compared as ratios. */
  asRatios?: boolean;
}
