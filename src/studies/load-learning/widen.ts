// The likeliest model is surer of itself than it should be: its tones have exact frequencies, and its
// quiet is absolute. Loosening it as far as the readings allow keeps the bands honest.
import { peak } from '../../linalg/vector';
import { type Fit, type Learner, type Learnt, wanderingFrom, withLoad } from './learner';

/** The log-likelihood that is given up for each tone, for an envelope's quiet, and for each of its active rows. */
const ALLOWED = { tone: 0.5, quiet: 2, activeRow: 0.02 };
/** Each try is this many times tighter than the last. */
const TIGHTENING = 3;
const MOST_TRIES = 16;
/** The first try for the quiet, as a share of the envelope's peak. */
const LOUDEST_QUIET = 0.03;

/** The loosest of the models that `at` makes, from `first` downwards, that costs no more than is allowed. */
function loosest(
  learner: Learner,
  fit: Fit,
  allowed: number,
  first: number,
  at: (value: number) => Learnt,
): Fit {
  for (let tries = 0; tries < MOST_TRIES; tries++) {
    const tried = learner.scored(at(first / TIGHTENING ** tries));
    if (tried.cost <= fit.cost + allowed) return tried;
  }
  return fit;
}

export function widened(learner: Learner, start: Fit, load: number): Fit {
  const fit = start.loads[load].parts.reduce((current, part, index) => {
    if (!part.steady) return current;
    const { parts } = current.loads[load];
    return loosest(
      learner,
      current,
      ALLOWED.tone,
      wanderingFrom(learner, Number(part.frequency)),
      (ratio) =>
        withLoad(current, load, {
          parts: parts.with(index, {
            ...part,
            dampingRatio: Math.min(1, Math.max(ratio, Number(part.dampingRatio))),
          }),
        }),
    );
  }, start);
  const { envelope } = fit.loads[load];
  if (!envelope) return fit;
  // A long shaking has a faint lead and tail, which a hit has not.
  const loudest = LOUDEST_QUIET * peak(envelope);
  const allowed =
    ALLOWED.quiet + ALLOWED.activeRow * envelope.filter((value) => value > loudest).length;
  return loosest(learner, fit, allowed, loudest, (least) =>
    withLoad(fit, load, { envelope: envelope.map((value) => Math.max(least, value)) }),
  );
}
