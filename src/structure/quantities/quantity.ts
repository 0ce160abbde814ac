import type { Place, Weights } from '../site';
import type { Form, Structure } from '../structure';

/** Where and how a quantity is taken: all of a sensor or an output but its kind. */
export interface Gauge extends Place {
  /** For acceleration only. It is relative to the ground unless this says not. */
  frame?: 'relative' | 'absolute';
  /** For a combination only. */
  weights?: { at?: number; x?: number; weight: number }[];
  /** For stress only, in Pa. */
  modulus?: number;
  /** For a drift ratio only, in m. */
  height?: number;
}

/** Something that can be read from a structure's motion, and is linear in it. */
export interface Quantity {
  /** In lower case, for a sentence. */
  name: string;
  /** In SI, as people write it. Empty where the user's own weights decide it. */
  unit: string;
  /** The unit in which engineers read it, and how many of that make the SI one. */
  customary?: { unit: string; factor: number };
  /** The structures that have it. */
  forms: readonly Form[];
  /** Whether it belongs to a storey, and not to the floor above it. */
  ofStorey?: boolean;
  /** The fields of a gauge that it alone takes. With `weights` it has no place of its own. */
  fields?: (keyof Gauge)[];
  /** Left out where no sensor reads it. */
  sensor?: {
    /** With its article. */
    name: string;
    /** One letter, as in the layout `d3 a1`. */
    code: string;
    /** Tells its noise from that of other kinds. Links depend on it. */
    stream: number;
  };
  /** How often the weighted sum of displacements is differentiated in time. */
  rate?: 1 | 2;
  /** What more it needs of this structure or gauge, as a sentence; null if nothing. */
  lack?(structure: Structure, gauge: Gauge): string | null;
  weights(structure: Structure, gauge: Gauge): Weights;
  /** What a unit force at `load` adds at once, beyond what the displacements show. */
  direct?(structure: Structure, gauge: Gauge, load: number): number;
  /** What inertia adds in the same way: weights on the accelerations, and one on the ground's. */
  inertial?(structure: Structure, gauge: Gauge): { weights: Weights; ground: number } | undefined;
}

export const EVERY_FORM: readonly Form[] = ['building', 'beam', 'points'];
