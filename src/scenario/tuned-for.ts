// Ties the tuned values that a scenario carries to the study that they were found for.
// Stored links hold these fingerprints, so what goes into one must never change.
import { hash } from '../signals/random';
import { type Files, filesNamedBy, settingsOfReadings } from './files';
import type { Estimator, Scenario } from './schema';

export const withSortedKeys = (_key: string, value: unknown): unknown =>
  value && typeof value === 'object' && !Array.isArray(value)
    ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
    : value;

/** A hash of the settings, then one of each file's contents where the files are at hand. */
export function fingerprint(scenario: Scenario, estimator: Estimator, files?: Files): string {
  const window = estimator.tune === 'truth' ? estimator.window : undefined;
  const method = { ...estimator, window, tuned: undefined, tunedFor: undefined };
  const settings = JSON.stringify([settingsOfReadings(scenario), method], withSortedKeys);
  const contents = filesNamedBy({ ...scenario, placement: undefined }).flatMap((name) =>
    files && Object.hasOwn(files, name) ? [files[name]] : [],
  );
  return [new TextEncoder().encode(settings), ...contents]
    .map((bytes) => hash(bytes).toString(36))
    .join('-');
}

/** Values that come with no fingerprint are taken to belong to the study as it now stands. */
export function withFingerprints(scenario: Scenario, files?: Files): Scenario {
  const estimators = scenario.estimators.map(({ tunedFor, ...estimator }) =>
    estimator.tuned
      ? { ...estimator, tunedFor: tunedFor ?? fingerprint(scenario, estimator, files) }
      : estimator,
  );
  return { ...scenario, estimators };
}

/** The estimator's tuned values, unless the study has changed since they were found. */
export function currentTuned(
  scenario: Scenario,
  estimator: Estimator,
  files?: Files,
): Estimator['tuned'] {
  const { tuned, tunedFor } = estimator;
  if (tunedFor === undefined) return tuned;
  const withFiles = tunedFor.includes('-');
  return tunedFor === fingerprint(scenario, estimator, withFiles ? files : undefined)
    ? tuned
    : undefined;
}

export const withoutTuned = (scenario: Scenario): Scenario => ({
  ...scenario,
  estimators: scenario.estimators.map((one) => ({ ...one, tuned: undefined, tunedFor: undefined })),
});
