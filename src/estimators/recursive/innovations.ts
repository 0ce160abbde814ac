import type { Matrix } from '../../linalg/matrix';
import { withWorkspace } from '../../linalg/workspace';
import type { VaryingSystem } from '../system';
import { Filter } from './filter';
import { filterUntilSteady } from './forward';
import { GainRecursion } from './gain';
import { prepareSchedule } from './stage';

/** The log-likelihood is logJacobian − (logDeterminant + Σ innovations²) / 2. */
export interface Innovations {
  /** A row of d − m for each row of y: white, with unit variance, when the model is right. */
  innovations: Matrix;
  /** Σ log det S over the rows, with S in units of the sensors' noise. */
  logDeterminant: number;
  /** Σ −log det R / 2 − log |det T|, where T takes the unknown loads to the whitened sensors. */
  logJacobian: number;
  /** The first row that used the frozen gain, or the number of rows. */
  frozenAt: number;
}

export interface Freezing {
  /** The gain is frozen once it changes by less than this share in 16 rows. */
  tolerance?: number;
  /** Freezes it at this row instead, so that differences between nearby models are smooth. */
  frozenAt?: number;
}

/** The filter alone. CG + H must have full column rank. NaN in y marks a missing sample. */
export function filterInnovations(
  system: VaryingSystem,
  y: Matrix,
  { tolerance, frozenAt }: Freezing = {},
): Innovations {
  return withWorkspace((ws) => {
    const schedule = prepareSchedule(ws, system, y);
    const gain = new GainRecursion(ws, system);
    const filter = new Filter(gain, y, system.x0);
    const span =
      frozenAt === undefined
        ? { rows: y.rows, settling: 0, tolerance }
        : {
            rows: Math.min(y.rows, Math.max(frozenAt, schedule.constantFrom + 1)),
            settling: Infinity,
          };
    let [logDeterminant, logJacobian] = [0, 0];
    const count = (k: number, rows: number = 1): void => {
      logDeterminant += 2 * rows * gain.logDeterminant();
      logJacobian += rows * schedule.at(k).logJacobian;
    };
    const { end } = filterUntilSteady(gain, filter, schedule, span, count);
    if (end < y.rows) {
      filter.finishWithFrozenGain(end, schedule.at(end));
      count(end, y.rows - end);
    }
    return { innovations: filter.innovations, logDeterminant, logJacobian, frozenAt: end };
  });
}
