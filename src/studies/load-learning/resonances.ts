// Adds resonances to a load one at a time, for as long as each pays for its parameters.
import { METHODS } from '../../estimators/methods';
import type { LoadPart } from '../../estimators/priors/load-model';
import { smoothRecursively } from '../../estimators/recursive';
import { sizesOf } from '../../estimators/system';
import { at } from '../../linalg/matrix';
import { sum } from '../../linalg/vector';
import { type Peak, sharpestLine, strongestBand } from '../../signals/spectra/peaks';
import { type Fit, isResonance, type Learner, wanderingFrom, withLoad } from './learner';

const MOST_RESONANCES = 3;
/** A tone starts with this share of the damping at which it would wander. */
const NEARLY_PURE = 0.01;

/** The estimate of a load, less its steady tones. */
function remainder(learner: Learner, fit: Fit, load: number): Float64Array {
  learner.onPass();
  const problem = learner.problemOf(fit);
  const { system, y } = METHODS.adaptive.formulate(problem);
  const [mean] = smoothRecursively(system, y, { windows: [Infinity] }).means;
  const first = sizesOf(problem).n + sum(fit.loads.slice(0, load).map(({ parts }) => parts.length));
  const columns = fit.loads[load].parts.flatMap(({ steady }, i) => (steady ? [] : first + i));
  return Float64Array.from({ length: y.rows }, (_, k) => sum(columns.map((j) => at(mean, k, j))));
}

/** Drops each part that the others can do without. */
export function pruned(learner: Learner, fit: Fit, load: number): Fit {
  const { parts } = fit.loads[load];
  if (parts.length === 1) return fit;
  for (const part of parts) {
    const rest = parts.filter((other) => other !== part);
    const envelope = rest.every(({ steady }) => steady) ? undefined : fit.loads[load].envelope;
    const without = learner.scored(withLoad(fit, load, { parts: rest, envelope }));
    if (without.cost < fit.cost + learner.charge([part]))
      return pruned(learner, learner.refitted(without, load), load);
  }
  return fit;
}

/** A steady tone keeps its phase through the record. Any other resonance wanders. */
export type Kind = 'steady' | 'wandering';

/** The fit with one more resonance, if that pays. */
function withResonance(
  learner: Learner,
  fit: Fit,
  load: number,
  peak: Peak,
  kind: Kind,
): Fit | undefined {
  const { parts } = fit.loads[load];
  const frequency = peak.frequency / learner.step;
  const steady = kind === 'steady';
  const added: LoadPart = {
    prior: 'resonance',
    amplitude: peak.amplitude,
    frequency,
    dampingRatio: Math.min(
      1,
      steady ? NEARLY_PURE * wanderingFrom(learner, frequency) : peak.width,
    ),
    ...(steady && { steady }),
  };
  const charge = learner.charge([added]);
  const tried = learner.refitted(withLoad(fit, load, { parts: [...parts, added] }), load, {
    scan(part, name) {
      if (part === parts.length) return name === 'dampingRatio' && steady ? 2 : undefined;
      // The new part takes over much of what the smooth one had to explain.
      return name === 'amplitude' && !isResonance(parts[part]) ? 1 : undefined;
    },
    promising: fit.cost - charge / 2,
  });
  if (!(tried.cost + charge < fit.cost)) return undefined;
  const found = tried.loads[load].parts[parts.length];
  if (steady && Number(found.dampingRatio) > wanderingFrom(learner, Number(found.frequency)))
    return undefined;
  return pruned(learner, tried, load);
}

export function withResonances(learner: Learner, start: Fit, load: number, kind: Kind): Fit {
  let fit = start;
  for (let tries = 0; tries < MOST_RESONANCES; tries++) {
    if (fit.loads[load].parts.filter(isResonance).length === MOST_RESONANCES) break;
    if (fit.loads[load].parts.every(({ steady }) => steady)) break;
    const values = remainder(learner, fit, load);
    let next: Fit | undefined;
    for (const peak of [sharpestLine(values), kind === 'wandering' && strongestBand(values)])
      if (peak) next ??= withResonance(learner, fit, load, peak, kind);
    if (!next) break;
    fit = next;
  }
  return fit;
}
