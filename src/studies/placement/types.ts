// Every result is plain data, with finite numbers only.
import type { Message } from '../../messages';
import type { Estimator, Sensor } from '../../scenario/schema';
import type { WorkOptions } from '../execution/pool';
import type { Errors, Scored } from '../scoring/scores';
import type { MethodParameters } from '../tuning/parameters';

export interface Prediction {
  errors: Errors;
  /** The expected δ of each point and load. */
  byPoint: Record<Scored, number[]>;
  /** The part of Σδ that the request aims at. */
  aim: number;
}

export type PredictionOutcome = Prediction | { refused: Message };

/** The estimator whose error is predicted, with its pinned and chosen parameters. */
export interface Assumptions {
  method: Estimator['method'];
  window: number | 'all';
  parameters: MethodParameters;
  notes: Message[];
}

export interface SlotEffect {
  sensor: Sensor;
  /** Whether the layout has this sensor, so that `aim` is the aim without it. */
  placed: boolean;
  /** Null where the method refuses the changed layout. */
  aim: number | null;
}

export interface SlotEffects extends Assumptions {
  /** Of the layout as it is. */
  aim: number | null;
  slots: SlotEffect[];
}

/** The best layout found with one count of sensors. */
export interface FrontierPoint {
  count: number;
  cost: number;
  sensors: Sensor[];
  aim: number;
  /** In a robust search, where the layout survives every loss. */
  worstAfterLoss?: number;
}

export interface Baseline {
  name: string;
  sensors: Sensor[];
  predicted: Errors | null;
}

export interface Placement extends Assumptions {
  sensors: Sensor[];
  predicted: Errors;
  aim: number;
  cost: number;
  /** The aim after the worst loss of one sensor; null if some loss leaves no estimate. */
  worstAfterLoss: number | null;
  search: 'quick' | 'exhaustive';
  /** How many layouts were scored. */
  evaluations: number;
  frontier: FrontierPoint[];
  baselines: Baseline[];
}

export interface PlacementOptions extends WorkOptions {
  /** Hears of the best layout so far at each count. A later call may better an earlier one. */
  onStep?: (point: FrontierPoint) => void;
}

export interface LayoutComparison {
  sensors: Sensor[];
  cost: number;
  predicted: Errors | null;
  simulated: Errors | null;
  /** Why one of the two is null. */
  refused?: Message;
  /** Whether the structure has no place for one of its sensors. */
  outdated?: boolean;
}
