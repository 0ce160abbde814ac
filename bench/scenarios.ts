import { worded } from '../src/messages';
import type { StudyInput } from '../src/scenario/files';
import { parseScenario } from '../src/scenario/parse';
import { findPreset } from '../src/scenario/presets';
import type { Estimator } from '../src/scenario/schema';
import { type Refused, runEstimator } from '../src/studies/run/estimator';
import type { PreparedStudy } from '../src/studies/study';

/** A preset's structure, loads and sensors, with this estimator and perhaps another duration in s. */
export function presetInput(id: string, estimator: Estimator, seconds?: number): StudyInput {
  const preset = findPreset(id);
  if (!preset) throw new Error(`There is no preset "${id}".`);
  const { document } = preset;
  const time = { ...document.time, duration: seconds ?? document.time?.duration };
  return { scenario: parseScenario({ ...document, time, estimators: [estimator] }), files: {} };
}

/** A refusal takes no time, and must not pass for speed. */
export function answered<Answer extends object>(outcome: Answer | Refused): Answer {
  if ('refused' in outcome) throw new Error(`A timed run was refused: ${worded(outcome.refused)}`);
  return outcome;
}

/** What an edit on the page costs once its values are pinned: the estimate, its bands and its errors. */
export async function singleRun(study: PreparedStudy, estimator: Estimator): Promise<void> {
  answered(await runEstimator(study, estimator));
}
