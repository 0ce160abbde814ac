// Gusts and sudden changes are rougher than a Matérn process allows.
import { processOf } from '../../estimators/priors';
import type { LoadPart } from '../../estimators/priors/load-model';
import { type Fit, isResonance, type Learner, type Learnt, withLoad } from './learner';

/** A rough load that stays alike for this share of the record may be one that never returns to zero. */
const LASTING = 0.25;

/** The fit with a rough process in place of the smooth one, if that is clearly likelier. */
export function roughened(learner: Learner, fit: Fit, load: number): Fit {
  const { parts } = fit.loads[load];
  const index = parts.findIndex((part) => !isResonance(part));
  if (index < 0) return fit;
  const swapped = (from: Learnt, part: LoadPart): Learnt =>
    withLoad(from, load, { parts: parts.with(index, part) });
  const rough = learner.refitted(swapped(fit, { ...parts[index], prior: 'rough' }), load, {
    frees: (part) => !isResonance(part),
    scan: (_, name) => (name === 'timeScale' ? 1 : undefined),
  });
  const charge = learner.charge([parts[index]]);
  if (!(rough.cost + charge < fit.cost)) return fit;
  const found = rough.loads[load].parts[index];
  if (Number(found.timeScale) < LASTING * learner.rows * learner.step) return rough;
  const [inputNoise] = processOf(found, learner.step).noise.data;
  const walk = learner.scored(swapped(rough, { prior: 'random-walk', inputNoise }));
  return walk.cost < rough.cost + charge / 2 ? walk : rough;
}
