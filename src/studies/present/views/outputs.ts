// The outputs of the page's runs.
import type { OutputSpec } from '../../../scenario/schema';
import { caches } from '../../execution/cache';
import type { Run } from '../../run/estimator';
import { type OutputResult, outputResults } from '../../scoring/outputs';
import type { PreparedStudy } from '../../study';
import { type Focus, motionTrack, type Runs, thinnedTrack, type Track } from './signals';

const summaries = caches.stageOf(1, (run: Run, outputs: OutputSpec[], study: PreparedStudy) =>
  outputResults(study, run, outputs),
);

/** By the estimator's index. A change of view finds them remembered. */
export function outputsOfRuns(
  study: PreparedStudy,
  runs: Runs,
  outputs: OutputSpec[] = [],
): (OutputResult[] | undefined)[] {
  return runs.map((run) => run && summaries(run, outputs, study));
}

/** The history of the output that is charted. */
export function outputTracks(study: PreparedStudy, runs: Runs, { output, zoom }: Focus): Track[] {
  return output ? [thinnedTrack(study, motionTrack(study, runs, output), zoom)] : [];
}
