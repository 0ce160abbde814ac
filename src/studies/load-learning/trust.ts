// Whether to believe a likelier model of a load. The likelihood cannot judge the slow part of a
// load that the sensors do not see, and it mistakes a wrong structure for a stranger load.
import { METHODS } from '../../estimators/methods';
import type { Doubt } from '../../estimators/priors/load-model';
import { solve } from '../../estimators/solve';
import type { Uncertainty } from '../../estimators/system';
import { column, type Matrix, rowRange } from '../../linalg/matrix';
import { mean, range, rms } from '../../linalg/vector';
import { burstsOf } from './bursts';
import type { Learner, Learnt } from './learner';

/** A model that promises this share of the error, or less, is believed in any case. */
const DECISIVE = 0.4;
/** The innovations are compared over at most this many stretches, each of at least so many numbers. */
const STRETCHES = { most: 20, numbers: 200 };
/** The RMS of the loudest stretch over that of the quietest, beyond what chance gives. */
const UNEVEN = 1.5;
/** Process noise is needed if it gains this much log-likelihood. */
const NEEDED = 10;

function smoothed(
  learner: Learner,
  learnt: Learnt,
  load: number,
): { error: number; innovations: Matrix } {
  learner.onPass();
  const { uncertainty, innovations } = solve(METHODS.adaptive, learner.problemOf(learnt), {
    windows: [Infinity],
    uncertainty: 'loads',
  });
  const error = Math.sqrt(mean(column((uncertainty as Uncertainty).inputVariance, load)));
  return { error, innovations: innovations as Matrix };
}

/** A wrong structure leaves more unexplained while it shakes than while it rests. */
function unevenness(innovations: Matrix): number {
  const count = Math.min(STRETCHES.most, Math.ceil(innovations.data.length / STRETCHES.numbers));
  const rows = Math.floor(innovations.rows / count);
  const sizes = range(count)
    // A missing sample's innovation is zero.
    .map((i) => rowRange(innovations, i * rows, rows).data.filter((value) => value !== 0))
    .filter(({ length }) => length > STRETCHES.numbers / 2)
    .map(rms);
  return sizes.length > 0 ? Math.max(...sizes) / Math.min(...sizes) : 1;
}

/** Whether the readings call for process noise, which stands for the model's error. */
function needsProcessNoise(learner: Learner, learnt: Learnt): boolean {
  const { loads, processNoise = 10 ** learner.ranges.processNoise[0].typical } = learnt;
  const fit = loads.some(({ envelope }) => envelope)
    ? learner.scored(learnt)
    : learner.refitted({ loads, processNoise }, 0, { frees: () => false });
  return fit.cost + NEEDED < learner.scored({ loads, processNoise: 0 }).cost;
}

export function fitsEvenly(learner: Learner, learnt: Learnt): boolean {
  return unevenness(smoothed(learner, learnt, 0).innovations) < UNEVEN;
}

/** Why `richer` is not to be trusted over `plain` for this load, if it is not. */
export function doubtAbout(
  learner: Learner,
  plain: Learnt,
  richer: Learnt,
  load: number,
): Doubt | undefined {
  const [before, after] = [plain, richer].map((learnt) => smoothed(learner, learnt, load));
  const { envelope } = richer.loads[load];
  // The quiet between bursts shows the structure on its own, and holds the estimate in place.
  const comesInBursts = burstsOf(envelope).length > 0;
  const isDecisive = after.error < DECISIVE * before.error;
  if (isDecisive && (comesInBursts || !envelope)) return undefined;
  // An envelope can soak up the model's error, so the plain model is asked too. A burst misleads that one.
  const judged = comesInBursts ? [richer] : [plain, richer];
  if (
    unevenness(after.innovations) > UNEVEN ||
    judged.some((learnt) => needsProcessNoise(learner, learnt))
  )
    return 'misfit';
  return learner.unseenWhenSteady[load] && !isDecisive && !comesInBursts ? 'unseen' : undefined;
}
