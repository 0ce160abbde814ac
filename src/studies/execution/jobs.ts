import { totalsWith } from '../analyses/repeats';
import { errorsAtWindow } from '../analyses/sweep';
import { runOnWrongModel, scoreLayouts, simulateLayout } from '../placement';
import { scoreLocation } from '../prepare/located';
import { runOnThread, tuneOnThread } from '../run/on-pool';
import { scoreParameters } from '../run/surface';
import type { Job } from './pool';

/** Every job that a worker thread can be given. */
export const JOBS: readonly Job<never, unknown>[] = [
  scoreParameters,
  tuneOnThread,
  runOnThread,
  totalsWith,
  errorsAtWindow,
  scoreLayouts,
  simulateLayout,
  runOnWrongModel,
  scoreLocation,
];
