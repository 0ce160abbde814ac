// Learns when a load was strong and when it was quiet.
import { peak, sum } from '../../linalg/vector';
import { blurred } from '../../signals/blur';
import { type Fit, type Learner, type Learnt, withLoad } from './learner';
import { nudged } from './nudge';
import { disturbancesOf, listenFor, SURPRISING } from './surprise';

/** The widest blur is this share of the record, and each next is this many times narrower. */
const WIDTHS = { first: 1 / 25, ratio: 5 };
const UPDATES_PER_WIDTH = 6;
/** Updates end at a gain in log-likelihood below this. */
const SETTLED = 1;
/** The least variance, as a share of the greatest. Zero could never grow back. */
const QUIETEST = 1e-14;
/** The charge, in units of log-likelihood, for each width's worth of samples in which the load is active. */
const CHARGE = 0.5;
/** A stretch counts as wholly active from this share of the greatest freedom, over at least so many rows. */
const ACTIVE = { share: 0.1, rows: 12 };
/** The pull towards zero is at most this share of the greatest freedom. */
const STRONGEST_PULL = 0.2;

function widthsFor(rows: number): number[] {
  const widths = [];
  for (let width = rows * WIDTHS.first; width > 2; width /= WIDTHS.ratio) widths.push(width);
  return [...widths, 1];
}

/** `freedom` is how far each row's noise is set by the readings, and not by the prior. */
function updated(
  learner: Learner,
  start: Learnt,
  load: number,
  width: number,
): { learnt: Learnt; freedom: Float64Array } {
  let [learnt, likelihood, freedom] = [start, -Infinity, new Float64Array(0) as Float64Array];
  for (let update = 0; update < UPDATES_PER_WIDTH; update++) {
    const { s, a, b, logLikelihood } = disturbancesOf(learner, learnt, load);
    freedom = s.map((value, k) => Math.max(0, value * b[k]));
    // s ← blur(s² a) / blur(s b). Where no reading bears on it, s stays.
    const [shown, expected] = [s.map((value, k) => value ** 2 * a[k]), freedom].map((values) =>
      blurred(values, width),
    );
    // One more degree of freedom in each width lets s die away where only noise holds it up.
    const pull = Math.min(1 / (Math.sqrt(2 * Math.PI) * width), STRONGEST_PULL * peak(expected));
    const next = s.map((value, k) => (expected[k] > 0 ? shown[k] / (expected[k] + pull) : value));
    const least = QUIETEST * peak(next);
    learnt = withLoad(learnt, load, {
      envelope: Array.from(next, (value) => Math.sqrt(Math.max(least, value))),
    });
    if (Math.abs(logLikelihood - likelihood) < SETTLED) break;
    likelihood = logLikelihood;
  }
  return { learnt, freedom };
}

function chargeFor(freedom: Float64Array, width: number): number {
  const around = blurred(freedom, Math.max(2 * width, ACTIVE.rows));
  const full = ACTIVE.share * peak(around);
  const active = sum(around.map((value) => Math.min(1, value / full)));
  return (CHARGE * active) / width + 2 * Math.log(freedom.length);
}

/** Narrows the envelope's blur step by step, and keeps the width that pays best, if any does. */
export function withEnvelope(learner: Learner, start: Fit, load: number): Fit {
  const { learnt: awake, surprise } = listenFor(learner, start, load);
  if (!awake) return start;
  let [best, lowest] = [start, start.cost];
  let fit = awake;
  // A lone faint hit pays only at the narrowest widths.
  const persists = surprise > SURPRISING;
  let misses = 0;
  for (const width of widthsFor(learner.rows)) {
    const { learnt, freedom } = updated(learner, fit, load, width);
    const charge = chargeFor(freedom, width);
    let tried = learner.scored(learnt);
    if (tried.cost + charge < start.cost) tried = nudged(learner, tried, load);
    if (tried.cost + charge < lowest) [best, lowest] = [tried, tried.cost + charge];
    else if (best !== start || (++misses >= 2 && !persists)) break;
    fit = tried;
  }
  return best;
}
