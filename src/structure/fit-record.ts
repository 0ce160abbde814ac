// What a calibrated model remembers of its fit, in a study and in its file alike.
import type { PartFactor } from './parts';

/** Factors that leave the shapes alone. The lists start at the lowest mode, and may stop short. */
export interface Rescaling {
  stiffness: number;
  mass: number;
  frequencies: number[];
  damping: number;
  /** On each mode's damping ratio. With any, a damping matrix loses its coupling. */
  modeDamping: number[];
}

/** What takes a model to another, one standard deviation away. */
export interface Variation extends Rescaling {
  /** Of a frame whose shapes change: a factor on each storey, and what is added to its bending. */
  storeys?: number[];
  bending?: number;
  /** Of a framework whose shapes change. */
  parts?: PartFactor[];
}

/** Part of a recorded channel, which is known by its values, whatever it or its file is called. */
export interface Stretch {
  fingerprint: string;
  /** Samples of the channel as its file has it, from 0. */
  first: number;
  last: number;
}

export interface FitRecord {
  /** The squares of what they change add up to a variance. */
  variations: Variation[];
  /** All that this fit and any earlier ones saw. */
  channels: Stretch[];
  /** On values that a structure is unlikely to have. */
  remarks: string[];
  /** What this fit and any earlier ones multiplied the mass by. */
  massFactor?: number;
}

/** One that begins on the very sample where another ended is new. */
export function wasFittedTo(fit: FitRecord | undefined, stretch?: Stretch | null): boolean {
  if (!fit || !stretch) return false;
  return fit.channels.some(
    ({ fingerprint, first, last }) =>
      fingerprint === stretch.fingerprint && first < stretch.last && stretch.first < last,
  );
}
