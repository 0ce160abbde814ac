import { scoreLayouts, simulateLayout } from '../placement';
import type { Job } from './pool';
import { totalsWith } from '../analyses/repeats';
import { scoreParameters } from '../run/surface';

/** Every job that a worker thread can be given. */
export const JOBS: readonly Job<never, unknown>[] = [
  scoreParameters,
  totalsWith,
  scoreLayouts,
  simulateLayout,
];
