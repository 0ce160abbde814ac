// What the readings ask of a load, row by row, beyond what its model expects.
import { METHODS } from '../../estimators/methods';
import type { LoadPart } from '../../estimators/priors/load-model';
import { smoothDisturbances } from '../../estimators/recursive';
import type { VaryingNoise } from '../../estimators/system';
import { column } from '../../linalg/matrix';
import { peak, sum } from '../../linalg/vector';
import { type Fit, type Learner, type Learnt, withLoad } from './learner';

/** Five standard deviations, squared. */
export const SURPRISING = 25;
/** A load's random part is dormant if the readings set fewer of its values than this. */
const DORMANT = 10;
/** The part that listens in its place: its time scale in steps, and the log-likelihood that it may cost. */
const LISTENER = { steps: 3, cost: 30 };

/** For one load under an envelope: the variance s of each row, and a and b of the pass back. */
export function disturbancesOf(
  learner: Learner,
  learnt: Learnt,
  load: number,
): Record<'s' | 'a' | 'b', Float64Array> & { logLikelihood: number } {
  learner.onPass();
  const factor = learnt.loads.slice(0, load).filter(({ envelope }) => envelope).length;
  const { system, y } = METHODS.adaptive.formulate(learner.problemOf(learnt));
  const varyingNoise = system.varyingNoise as VaryingNoise;
  const { logLikelihood, observed, expected } = smoothDisturbances({ ...system, varyingNoise }, y);
  const [s, a, b] = [varyingNoise.scales, observed, expected].map((all) => column(all, factor));
  return { s, a, b, logLikelihood };
}

const withEvenEnvelope = (learner: Learner, learnt: Learnt, load: number): Learnt =>
  withLoad(learnt, load, { envelope: Array<number>(learner.rows).fill(1) });

/** The load's steady tones, with a quick part that is just too strong for the record as a whole. */
function withListener(learner: Learner, fit: Fit, load: number): Learnt {
  const tones = fit.loads[load].parts.filter(({ steady }) => steady);
  const { low, typical } = learner.ranges.amplitude[load];
  for (let size = typical - 1; ; size -= 0.5) {
    const listener: LoadPart = { amplitude: 10 ** size, timeScale: LISTENER.steps * learner.step };
    const tried = learner.scored(withLoad(fit, load, { parts: [listener, ...tones] }));
    if (tried.cost < fit.cost + LISTENER.cost || size < low - 3) return tried;
  }
}

/**
 * The most that any one row asks of the load, as the square of a standard score, and a start for
 * its envelope. A lone hit may be too brief to keep a stationary part alive, so one is lent.
 */
export function listenFor(
  learner: Learner,
  fit: Fit,
  load: number,
): { surprise: number; learnt?: Learnt } {
  const heardBy = (model: Learnt): { surprise: number; freedom: number; learnt: Learnt } => {
    const learnt = withEvenEnvelope(learner, model, load);
    const { a, b } = disturbancesOf(learner, learnt, load);
    return {
      surprise: peak(a.map((value, k) => (b[k] > 0 ? value / b[k] : 0))),
      freedom: sum(b),
      learnt,
    };
  };
  const own = fit.loads[load].parts.every(({ steady }) => steady) ? undefined : heardBy(fit);
  if (own && own.freedom > DORMANT) return own;
  const lent = heardBy(withListener(learner, fit, load));
  return lent.surprise > SURPRISING ? lent : { surprise: 0 };
}
