// Whether a study fits in memory, from its sizes alone.
import { fail } from '../../errors';
import { memoryShortfall } from '../../estimators/memory';
import { LIMITS } from '../../limits';
import { windowOf } from '../../scenario/parse';
import type { Estimator } from '../../scenario/schema';
import type { Setup } from '../../scenario/setup';
import { plannedRows } from './inputs/loads';
import { fewestModes } from './inputs/structure';

export interface StudySize {
  rows: number;
  /** Of the simulated truth, 0 for measured data, and of the estimators' model. */
  trueModes: number;
  modes: number;
}

export function requireStudyFitsMemory(
  { loads, sensors, measurements }: Pick<Setup, 'loads' | 'sensors' | 'measurements'>,
  estimators: Estimator[],
  { rows, trueModes, modes }: StudySize,
): void {
  const [m, d] = [loads.length, sensors.length];
  const [trueStates, states] = [2 * trueModes + m, 2 * modes + m];
  const field = measurements ? ['measurements'] : ['time', 'duration'];
  const widest = Math.max(trueStates, states);
  if (rows * Math.max(widest, d) > LIMITS.arrayEntries) {
    const [columns, fewer] =
      widest >= d ? [`${widest} states`, 'modes'] : [`${d} sensors`, 'sensors'];
    fail(
      field,
      `${rows} samples of ${columns} are more than the ${LIMITS.arrayEntries} numbers that a history may hold.`,
      `Shorten the record, or keep fewer ${fewer}.`,
    );
  }
  if (rows * (trueStates + estimators.length * states) > LIMITS.workingEntries) {
    fail(
      ['estimators'],
      `the histories of ${estimators.length} estimators over ${rows} samples are more than the ${LIMITS.workingEntries} numbers that a study may hold.`,
      'Run fewer at once, or shorten the record.',
    );
  }
  estimators.forEach((estimator, i) => {
    const windows = [windowOf(estimator)];
    const cause = memoryShortfall({ joint: states + m, m, d, rows, windows, covariances: true });
    if (cause) fail(['estimators', i], `${cause}`);
  });
}

/** Refuses what the scenario alone shows to be too large, before any file is read or mode found. */
export function requireSetupFitsMemory(setup: Setup, estimators: Estimator[]): void {
  const rows = plannedRows(setup);
  if (rows === undefined) return;
  const trueModes = fewestModes(setup);
  const modes = Math.min(trueModes, setup.reduction.modes ?? Infinity);
  requireStudyFitsMemory(setup, estimators, { rows, trueModes, modes });
}
