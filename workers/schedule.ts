// In what order a study's estimators run, and where. None of it changes an answer.
import { METHODS } from '../src/estimators/methods';
import type { Estimator, Scenario } from '../src/scenario/schema';
import { locates } from '../src/scenario/setup';
import type { PreparedStudy } from '../src/studies/study';

/** A model with more modes than this is slow to tune, so a first look is taken with fewer. */
const PREVIEW = { above: 40, modes: 14 };
/** A second worker holds a second copy of the record, which must then be short. */
const MOST_ROWS_ASIDE = 20_000;

export const isSlow = ({ method, tune, tuned }: Estimator): boolean =>
  METHODS[method].learns || (tune === 'truth' && !tuned);

export const quickestFirst = ({ estimators }: Scenario): number[] =>
  [...estimators.keys()].sort(
    (a, b) => Number(isSlow(estimators[a])) - Number(isSlow(estimators[b])),
  );

/** A recording's files would have to be read again. */
export const fitsAside = ({ rows, truth }: PreparedStudy): boolean =>
  rows <= MOST_ROWS_ASIDE && truth !== undefined;

/** The reduced model of a first look, where tuning these estimators would keep the user waiting. */
export function previewOf(
  study: PreparedStudy,
  scenario: Scenario,
  indices: number[],
): Scenario['model'] | undefined {
  const tunes = indices.some((index) => {
    const { tuned, processNoise } = scenario.estimators[index];
    return !tuned && processNoise === undefined;
  });
  // Another model would need a fit or a search of its own.
  const isFitted = scenario.calibration || locates(scenario);
  if (!tunes || isFitted || study.model.modeCount <= PREVIEW.above || !fitsAside(study))
    return undefined;
  const residualVectors = study.structure.matrices !== undefined;
  return { ...scenario.model, modes: PREVIEW.modes, residualVectors };
}
