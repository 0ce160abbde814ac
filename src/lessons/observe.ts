// Runs a study for a lesson's check. The page does this in a worker.
import { isInputError, messageFor } from '../errors';
import { allWorded, type Message, say } from '../messages';
import type { Scenario } from '../scenario/schema';
import { diagnose, type Diagnosis } from '../studies/diagnosis';
import { integratedTwice } from '../studies/present/views/integration';
import { type Refused, type Run, runEstimator } from '../studies/run/estimator';
import { outputResults } from '../studies/scoring/outputs';
import { type PreparedStudy, prepareStudy } from '../studies/study';
import { checkLesson } from './check';
import type { Observation } from './measures';
import { solved } from './parse';
import type { Lesson } from './schema';

interface Runs {
  study: PreparedStudy;
  scenario: Scenario;
  layout: Diagnosis;
  /** By the estimator's index; absent where it is still to come. */
  outcomes: (Run | Refused | undefined)[];
}

/** Undefined until every method has finished. */
export function observationOf(runs: Runs | undefined): Observation | undefined {
  if (!runs) return undefined;
  const { study, scenario, layout } = runs;
  const outcomes = runs.outcomes.filter((outcome) => outcome !== undefined);
  if (outcomes.length < scenario.estimators.length) return undefined;
  const results = outcomes.map((outcome) =>
    'refused' in outcome
      ? outcome
      : { ...outcome.score, outputs: outputResults(study, outcome, scenario.outputs ?? []) },
  );
  return {
    scenario,
    ...allWorded({ layout, results }),
    calibration: study.calibration?.summary,
    locations: study.locations,
    integration: integratedTwice(study)?.error,
  };
}

export async function observe(scenario: Scenario): Promise<Observation> {
  const study = await prepareStudy({ scenario, files: {} });
  const outcomes = [];
  for (const estimator of scenario.estimators) outcomes.push(await runEstimator(study, estimator));
  const layout = diagnose(study, study.sensors);
  return observationOf({ study, scenario, layout, outcomes }) as Observation;
}

/** Why the lesson does not work, or null where its check fails at the start and passes once solved. */
export async function faultOfLesson(lesson: Lesson): Promise<Message | null> {
  let solves = false;
  try {
    const { readings } = checkLesson(lesson, await observe(solved(lesson)));
    const unmet = readings.find(({ holds }) => !holds);
    if (unmet)
      return `Its own solution does not pass its check: for "${unmet.label}", it gives: ${unmet.value}.`;
    solves = true;
    return checkLesson(lesson, await observe(lesson.scenario)).passed
      ? 'Its check passes at the start, so there is nothing for a student to do.'
      : null;
  } catch (error) {
    if (!isInputError(error)) throw error;
    // To mend a study that cannot run is a fair task.
    return solves ? null : say`Its own solution cannot run. ${messageFor(error.fault)}`;
  }
}
