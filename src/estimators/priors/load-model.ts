import { type PriorValues, processOf } from '.';
import type { LoadProcess } from './prior';

/** One of the processes that add up to a load. */
export interface LoadPart extends PriorValues {
  /** Whether the envelope leaves it alone, as it does a steady tone. */
  steady?: boolean;
}

export type Doubt = 'unseen' | 'misfit';

/** What kind of load acted, as `adaptive` learns it. */
export interface LoadModel {
  parts: LoadPart[];
  /** For each row, a factor on the standard deviation of the noise that drives the parts. */
  envelope?: number[];
  /** Why a likelier model was set aside: the sensors cannot check it, or the structure seems wrong. */
  doubt?: Doubt;
}

/** In the order of the loads, and of each one's parts. */
export function processesOf(models: LoadModel[], step: number): LoadProcess[] {
  return models.flatMap(({ parts, envelope }, load) =>
    parts.map((part) => ({
      ...processOf(part, step),
      load,
      envelope: part.steady ? undefined : envelope,
    })),
  );
}
