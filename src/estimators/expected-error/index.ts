// What a method's error is expected to be, from the model alone: covariances need no data.
import { Refusal } from '../../errors';
import { diagonalsAgree } from '../../linalg/blocks';
import { congruence } from '../../linalg/dense';
import { type Matrix, zeros } from '../../linalg/matrix';
import { allFinite } from '../../linalg/vector';
import { type Block, withWorkspace, type Workspace } from '../../linalg/workspace';
import { countOf } from '../conditions';
import { withLoadsSeenAtOnce } from '../delay';
import { semidefiniteFactor } from '../doubling/factor';
import { addPosterior, join, propagate, singleStep, type Span } from '../doubling/span';
import { diverged } from '../failures';
import type { Method, Problem } from '../method';
import { GainRecursion } from '../recursive/gain';
import { prepareSchedule } from '../recursive/stage';
import { type LinearSystem, sizesOf } from '../system';

/** A variance that changes by less than this share while the time doubles is steady. */
const STEADY = 1e-8;
/** A covariance that does not settle is followed in at least this many equal strides. */
const STRIDES = 4;

/** The spans of 1, 2, 4 or 5, … steps that lead up to `steps`, each about twice the last. */
function ladder(ws: Workspace, single: Span, steps: number): Span[] {
  if (steps <= 1) return [single];
  const rungs = ladder(ws, single, steps >> 1);
  const half = rungs[rungs.length - 1];
  const doubled = join(ws, half, half);
  return [...rungs, steps % 2 === 1 ? join(ws, doubled, single) : doubled];
}

/**
 * Weights for the mean over 0, 1, … rows − 1 of a quantity that is known at `times` (ascending,
 * from 0), linear between them, and constant after the last.
 */
function meanWeights(times: number[], rows: number): number[] {
  const weights = times.map(() => 0);
  times.forEach((time, i) => {
    const gap = (times[i + 1] ?? Infinity) - time;
    const count = Math.max(0, Math.min(gap, rows - time));
    const onNext = (count * (count - 1)) / (2 * gap);
    weights[i] += (count - onNext) / rows;
    if (gap < Infinity) weights[i + 1] += onNext / rows;
  });
  return weights;
}

/** The filter's covariance before a step, as a mean over the record. */
function meanFiltered(ws: Workspace, P0: Block, rungs: Span[], rows: number): Block {
  const start = semidefiniteFactor(ws, P0);
  const times = [0, ...rungs.map(({ steps }) => steps)];
  const covariances = [P0, ...rungs.map((rung) => propagate(ws, rung, start))];
  let span = rungs[rungs.length - 1];
  for (let last = rungs.length; times[last] < rows - 1; last++) {
    if (diagonalsAgree(ws, covariances[last - 1], covariances[last], STEADY)) break;
    times.push(times[last] + span.steps);
    if (2 * span.steps * STRIDES <= rows) {
      span = join(ws, span, span);
      covariances.push(propagate(ws, span, start));
    } else {
      covariances.push(propagate(ws, span, semidefiniteFactor(ws, covariances[last])));
    }
  }
  const mean = ws.allocate(P0.rows, P0.cols);
  meanWeights(times, rows).forEach((weight, i) => ws.add(mean, covariances[i], weight));
  return mean;
}

/** (E27) for the window after each row, which shrinks as the record ends. */
function meanSmoothed(ws: Workspace, system: LinearSystem, window: number, rows: number): Matrix {
  const { d } = sizesOf(system);
  const stage = prepareSchedule(ws, system, zeros(1, d)).at(0);
  const rungs = ladder(ws, singleStep(ws, system, stage), Math.min(window, rows - 1));
  const gain = new GainRecursion(ws, system);
  const { P } = gain;
  const early = rungs.filter(({ steps }) => steps === 1 || steps * STRIDES <= rows);
  ws.copy(P, meanFiltered(ws, P, early, rows));
  gain.advance(stage);
  if (window === 0) return ws.read(gain.Z);

  const [unsmoothed, ...weights] = meanWeights([0, ...rungs.map(({ steps }) => steps)], rows);
  const mean = ws.allocate(gain.joint, gain.joint);
  ws.add(mean, gain.Z, unsmoothed);
  const filtered = semidefiniteFactor(ws, gain.Z);
  rungs.forEach(({ Gamma }, i) => addPosterior(ws, mean, filtered, Gamma, weights[i]));
  return ws.read(mean);
}

/**
 * The covariance of a method's error in [x; p], as a mean over a record of `rows` samples. The
 * system must be constant, with uncorrelated noises. Its `y` is not read, nor is it truncated.
 */
export function expectedCovariance(
  method: Method,
  problem: Problem,
  window: number,
  rows: number,
): Matrix {
  const formulation = method.formulate(problem);
  const { system, delay, readout } = withLoadsSeenAtOnce(formulation.system);
  if (window < delay) {
    throw new Refusal(
      `These sensors see a load ${countOf(delay, 'step')} late, which is beyond the window.`,
    );
  }
  const covariance = withWorkspace((ws) => meanSmoothed(ws, system, window - delay, rows));
  if (!allFinite(covariance.data)) throw diverged();
  return [readout, formulation.readout].reduce<Matrix>(
    (inner, outer) => (outer ? congruence(outer, inner) : inner),
    covariance,
  );
}
