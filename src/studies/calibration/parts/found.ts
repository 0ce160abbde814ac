// What a calibration reports of a framework's parts.
import type { Sensor } from '../../../scenario/schema';
import type { Part } from '../../../structure/parts';

export interface PartEstimate extends Part {
  /** On its believed stiffness, and the standard deviation of the logarithm of that over the rest's. */
  factor: number;
  deviation: number;
}

export interface TestedPart extends PartEstimate {
  /** Whether the readings would show a loss of 30 % in it. */
  determined: boolean;
  /** Whether it is clearly weaker than the rest, and no other part explains the readings as well. */
  weakened: boolean;
  /** Whether it is one of several that explain a loss alike. */
  suspected: boolean;
}

/** A change that the readings clearly show. */
export interface Change {
  /** The parts that each explain it alone, the likeliest first. The model has that one changed. */
  parts: PartEstimate[];
  /** Whether the likeliest is a loss of stiffness. */
  weakened: boolean;
  /** For several parts: the gauge that would tell most, and those of them that it would single out. */
  sensor?: Sensor;
  cured?: string[];
}

/** Members in which a loss of 30 % could go unseen. */
export interface Unseen {
  members: string[];
  /** Those in which a gauge of their own would show it. */
  shownByOwn: string[];
  /** The one gauge that would show it in the most, and in which. */
  sensor?: Sensor;
  cured?: string[];
}

export interface PartsSummary {
  /** The factor on the stiffness of all that does not stand out. */
  restFactor: number;
  /** The deviation by which the members seem to stray from the model, each in its own way. */
  scatter: number;
  parts: TestedPart[];
  changes: Change[];
  unseen?: Unseen;
  /** Of a large framework: how many members were passed over, as the least likely. */
  untested?: number;
}
