import type { Matrix } from '../../linalg/matrix';
import { dot } from '../../linalg/vector';
import { withWorkspace } from '../../linalg/workspace';
import type { VaryingSystem } from '../system';
import { Filter } from './filter';
import { filterUntilSteady } from './forward';
import { GainRecursion } from './gain';
import { prepareSchedule } from './stage';

export interface Innovations {
  /** ν (E11), with a row for each row of y. */
  innovations: Matrix;
  logLikelihood: number;
  /** The first row that used the frozen gain, or the number of rows. */
  frozenAt: number;
}

/** The filter alone. CG + H must have full column rank. NaN in y marks a missing sample. */
export function filterInnovations(system: VaryingSystem, y: Matrix): Innovations {
  return withWorkspace((ws) => {
    const schedule = prepareSchedule(ws, system, y);
    const gain = new GainRecursion(ws, system);
    const filter = new Filter(gain, y, system.x0);
    let [logDeterminant, logJacobian] = [0, 0];
    const count = (k: number, rows: number = 1): void => {
      logDeterminant += 2 * rows * gain.logDeterminant();
      logJacobian += rows * schedule.at(k).logJacobian;
    };
    const { end } = filterUntilSteady(gain, filter, schedule, y.rows, 0, count);
    if (end < y.rows) {
      filter.finishWithFrozenGain(end, schedule.at(end));
      count(end, y.rows - end);
    }
    const { innovations } = filter;
    const logLikelihood =
      logJacobian - (logDeterminant + dot(innovations.data, innovations.data)) / 2;
    return { innovations, logLikelihood, frozenAt: end };
  });
}
