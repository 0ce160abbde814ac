// A method's bands are only as right as its assumptions. On a recording they can be tested: leave a
// sensor out, predict it from the rest, and see how far it strays from its band.
import { unlessRefused } from '../../errors';
import type { Problem } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import { sizesOf, type Uncertainty } from '../../estimators/system';
import { add, beside, fromColumns, identity, rowRange, zeros } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { liveliestRows, localPower, strongRows } from '../../signals/lively';
import { evenSample } from '../../signals/thin';
import { loadHistory, type ModalResponse, type RunUncertainty, widened } from '../histories';
import { percent } from '../present/sentences/calibration';
import type { PreparedStudy } from '../study';
import { varianceInBand } from '../tuning/in-band/variance';
import { missOf } from './left-out';
import { type Settled, settledProblem } from './method-problem';

export interface BandCheck {
  /** How many sensors were left out, one at a time. With none, the bands could not be checked. */
  sensors: number;
  /** The factor on the method's deviations. It is never below 1. */
  widening: number;
  /** The share of a load's own size that is added to its deviation. */
  loadShare: number;
  message: string;
}

type Run = Settled & { window: number };

/** Each sensor costs a run, over at most so many rows. */
const [MOST_SENSORS, MOST_ROWS] = [4, 10_000];
/** Less than this comes about by chance. */
const LEAST = { widening: 1.2, loadShare: 0.03 };

function stretchOf(problem: Problem, [from, to]: number[]): Problem {
  const { y, knownInput, learnt, inBand } = problem;
  return {
    ...problem,
    y: rowRange(y, from, to - from),
    inBand: inBand && { band: inBand.band, y: rowRange(inBand.y, from, to - from) },
    knownInput: knownInput && rowRange(knownInput, from, to - from + 1),
    learnt: learnt?.map((load) => ({ ...load, envelope: load.envelope?.slice(from, to) })),
  };
}

function inWords({ sensors, widening, loadShare }: Omit<BandCheck, 'message'>): string {
  if (sensors === 0)
    return 'The bands could not be checked against the recording, since the method cannot do without any one sensor.';
  const motion =
    widening > 1
      ? `The bands are widened ${widening} times, since a sensor that is left out strays that far beyond its band while the motion is strong.`
      : 'A sensor that is left out keeps within its band, so the bands need no factor.';
  return loadShare > 0
    ? `${motion} A load's deviation also gains ${percent(loadShare)} of the load's size, since each such sensor is missed by at least that share.`
    : motion;
}

function checkBands(whole: Problem, run: Run): BandCheck {
  const problem = stretchOf(whole, liveliestRows(whole.y, MOST_ROWS));
  const [{ cols }, strong] = [problem.y, strongRows(problem.y)];
  const misses = (cols > 1 ? evenSample(range(cols), MOST_SENSORS) : []).flatMap(
    (sensor) => unlessRefused(() => missOf(problem, run, sensor, strong), undefined) ?? [],
  );
  const [straying, share] = [
    Math.max(...misses.map((miss) => miss.straying)),
    Math.min(...misses.map((miss) => miss.share)),
  ].map((value) => Number(value.toPrecision(2)));
  const estimatesLoads = misses.length > 0 && METHODS[run.method].assumes !== 'known';
  const found = {
    sensors: misses.length,
    widening: straying >= LEAST.widening ? straying : 1,
    loadShare: estimatesLoads && share >= LEAST.loadShare ? share : 0,
  };
  return { ...found, message: inWords(found) };
}

/** A simulation's bands are left as they are, and so are those of a study that pins Qx throughout. */
export function withBandsChecked(
  study: PreparedStudy,
  run: Run,
  response: ModalResponse,
  own: Uncertainty,
): { checked: RunUncertainty; bandCheck?: BandCheck } {
  if (!study.problem.errorShape) return { checked: own };
  const problem = settledProblem(study, run);
  const bandCheck = checkBands(problem, run);
  const { widening, loadShare } = bandCheck;
  const { n, m } = sizesOf(problem);
  const inBand = varianceInBand(
    METHODS[run.method],
    problem,
    beside(zeros(m, n), identity(m)),
    own.inputVariance,
  );
  // An error that all the sensors share, such as in the model's gain, passes for a load. No test of one
  // against the others can show it, so a load is taken to be known no better than they are.
  const sizes = fromColumns(range(m).map((j) => localPower(loadHistory(response, j))));
  const inputVariance = add(widened(inBand, widening), sizes, loadShare ** 2);
  return { checked: { ...own, widening, inputVariance }, bandCheck };
}
