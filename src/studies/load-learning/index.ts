// Chooses a model of each load by penalised likelihood, from the readings and the model alone.
import { fail, unlessRefused } from '../../errors';
import type { Method, Problem } from '../../estimators/method';
import type { Doubt } from '../../estimators/priors/load-model';
import { type Progress, sizesOf } from '../../estimators/system';
import { range } from '../../linalg/vector';
import { methodRef, say } from '../../messages';
import { withEnvelope } from './envelope';
import { type Fit, Learner, type Learnt } from './learner';
import { pruned, withResonances } from './resonances';
import { roughened } from './roughness';
import { listenFor, SURPRISING } from './surprise';
import { doubtAbout, fitsEvenly } from './trust';
import { widened } from './widen';

const PASSES_PER_LOAD = 150;
/** A load is rough beyond doubt at this gain in log-likelihood for each row. */
const CLEARLY_ROUGH = 0.03;

/** The likeliest model that pays for its parameters, or a plainer one where that is in doubt. */
function enriched(learner: Learner, start: Fit, load: number): { fit: Fit; doubt?: Doubt } {
  const rough = roughened(learner, start, load);
  const isRough =
    rough.cost < start.cost - CLEARLY_ROUGH * learner.rows && fitsEvenly(learner, rough);
  const plain = isRough ? rough : start;
  const resonant = withResonances(learner, rough, load, 'wandering');
  let richer = withEnvelope(learner, resonant, load);
  // Regular hits look like tones at first, and strong hits hide a tone.
  if (richer !== resonant)
    richer = withResonances(learner, pruned(learner, richer, load), load, 'steady');
  const doubt = richer === plain ? undefined : doubtAbout(learner, plain, richer, load);
  return doubt ? { fit: plain, doubt } : { fit: richer };
}

type Outcome = { fit: Fit; doubts: Map<number, Doubt | undefined> };

function enrichedInTurn(learner: Learner, start: Fit, order: number[]): Outcome {
  const outcome: Outcome = { fit: start, doubts: new Map() };
  for (const load of order) {
    // A model that cannot be computed is no better than the one in hand.
    const { fit, doubt } = unlessRefused(() => enriched(learner, outcome.fit, load), {
      fit: outcome.fit,
    });
    outcome.fit = fit;
    outcome.doubts.set(load, doubt);
  }
  return outcome;
}

/** A hit on one load surprises the others too, and whichever goes first may take it for its own. */
function enrichedTogether(learner: Learner, start: Fit): Outcome {
  const surprises = start.loads.map((_, load) =>
    unlessRefused(() => listenFor(learner, start, load).surprise, 0),
  );
  const [first, second, ...rest] = range(surprises.length).sort(
    (a, b) => surprises[b] - surprises[a],
  );
  let outcome = enrichedInTurn(learner, start, [first, second, ...rest]);
  if (surprises[second] > Math.max(SURPRISING, surprises[first] / 2)) {
    const other = enrichedInTurn(learner, start, [second, first, ...rest]);
    if (other.fit.cost < outcome.fit.cost) outcome = other;
  }
  // One load's parts may have stood in for another's, until that was learnt.
  const fit = start.loads.reduce((current, _, load) => pruned(learner, current, load), outcome.fit);
  return { ...outcome, fit };
}

/** A smooth process for each load, with the problem's own Q. */
function smoothStart(learner: Learner): Learnt {
  const { amplitude, timeScale } = learner.ranges;
  const loads = amplitude.map(({ typical }, load) => ({
    parts: [{ amplitude: 10 ** typical, timeScale: 10 ** timeScale[load].typical }],
  }));
  return loads.reduce<Learnt>((fit, _, load) => learner.refitted(fit, load, { scan: () => 1 }), {
    loads,
  });
}

/** `start` is what `latent` found. A load keeps that unless another model is clearly better. */
export function learnLoads(problem: Problem, start?: Learnt, progress?: Progress): Learnt {
  const { m } = sizesOf(problem);
  let passes = 0;
  // How long it takes is not known, so the share creeps up on 1.
  const learner = new Learner(problem, () =>
    progress?.(1 - Math.exp(-++passes / (PASSES_PER_LOAD * m))),
  );
  // No fault of a structure's model imitates a tone that keeps its phase, so tones are never in doubt.
  const tonal = range(m).reduce(
    (fit, load) => unlessRefused(() => withResonances(learner, fit, load, 'steady'), fit),
    learner.scored(start ?? smoothStart(learner)),
  );
  const { fit, doubts } =
    m > 1 ? enrichedTogether(learner, tonal) : enrichedInTurn(learner, tonal, [0]);
  const { loads, processNoise } = range(m).reduce(
    (current, load) => widened(learner, current, load),
    fit,
  );
  return {
    loads: loads.map((model, load) => ({ ...model, doubt: doubts.get(load) })),
    processNoise,
  };
}

/** A raw problem, with its loads learnt if the method needs that and the problem does not say. */
export function withLoadsLearnt({ learns }: Method, problem: Problem): Problem {
  if (!learns || problem.learnt) return problem;
  if (!problem.step) fail(['step'], say`${methodRef('adaptive')} needs the time step, in seconds.`);
  return { ...problem, learnt: learnLoads(problem).loads };
}
