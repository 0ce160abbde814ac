// Every result is plain data, with finite numbers only.
import type { Message } from '../../messages';
import type { Estimator, Sensor } from '../../scenario/schema';
import type { Site } from '../../structure/site';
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

/** Of the aim, over real runs on so many wrong models. */
export interface Spread {
  mean: number;
  least: number;
  most: number;
  models: number;
}

/** A layout, by the request's own measure. */
export interface Measured {
  sensors: Sensor[];
  cost: number;
  /** On the right model, in the worst load case. */
  predicted: Errors | null;
  /** What the search makes least: in the worst load case, after the worst loss if it is robust, and in doubt. */
  aimed: number | null;
  /** In doubt: the spread behind `aimed`, and the mean errors of the same runs. */
  spread?: Spread;
  doubted?: Errors;
  /** The load case that `aimed` is of, from 1, where the request has some. */
  worstCase?: number;
  /** Why `aimed` is null. */
  refused?: Message;
}

export interface Baseline extends Measured {
  name: string;
  /** Of instruments. */
  count: number;
  /** Marks the study's own layout, which alone need not meet the request. */
  own?: true;
}

/** One instrument of a layout. */
export interface Purchase {
  /** One for each direction that it reads. */
  sensors: Sensor[];
  price: number;
  /** Whether the study has it already. */
  kept?: true;
  /** The aim without it, over the aim with it, from the spectra. */
  loss: number;
  /** What it tells, in a few words. */
  reason: string;
}

/** The best layout found for one count or budget. */
export interface CurvePoint extends Pick<Measured, 'sensors' | 'cost' | 'spread'> {
  /** Of instruments. */
  count: number;
  aimed: number;
  floor: number;
  /** Marks the request's own. */
  isAnswer?: true;
}

export interface Placement extends Assumptions, Pick<Measured, 'spread' | 'doubted' | 'worstCase'> {
  sensors: Sensor[];
  predicted: Errors;
  /** On the right model, with every sensor working. */
  aim: number;
  aimed: number;
  /** No layout that meets the request has an `aimed` below it. It is 0 where none is known. */
  floor: number;
  /** Per cent, where there is any. */
  doubt?: number;
  cost: number;
  /** The aim after the worst loss of one sensor; null if some loss leaves no estimate. */
  worstAfterLoss: number | null;
  search: 'quick' | 'exhaustive';
  /** How many layouts were scored. */
  evaluations: number;
  frontier: FrontierPoint[];
  schedule: Purchase[];
  baselines: Baseline[];
  /** Where it was asked for: by cost if there is a budget, and otherwise by count. */
  curve?: CurvePoint[];
}

/** The best layout so far, which may still be growing. Later, all but the rest of the curve. */
export type PlacementSoFar = Pick<Placement, 'sensors'> | Placement;

export interface PlacementOptions extends WorkOptions {
  onFound?: (soFar: PlacementSoFar) => void;
  /** Searches for other counts or budgets too. */
  curve?: boolean;
  /** False leaves a search on a trusted model to the exact prediction alone, for comparison. */
  screens?: boolean;
}

export interface MapSlot extends Pick<Purchase, 'sensors' | 'price'> {
  placed: boolean;
  /** The aim without it if it is placed, and otherwise with it, over the aim now. Null where the method refuses. */
  factor: number | null;
}

export interface PlacementMap {
  /** The method's exact prediction, or the spectra of `latent`, which know of any doubt. */
  measure: 'prediction' | 'spectra';
  /** The placed instruments, and then each that may be added. */
  slots: MapSlot[];
  /** δ of each member's strain, or else of each point's displacement, from the spectra. Still ones are left out. */
  known: { site: Site; error: number }[];
  notes: Message[];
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
