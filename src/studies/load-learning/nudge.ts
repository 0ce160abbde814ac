// Under an envelope every likelihood costs a pass row by row, so values get one cheap step, and no search.
import type { LoadPart } from '../../estimators/priors/load-model';
import { best } from '../optimisers/bfgs';
import { type Fit, isResonance, type Learner, withLoad } from './learner';

/** In decades: the spacing of the differences, and the longest step. */
const SPACING = 0.15;
const LONGEST_STEP = 0.8;
/** Qx matters if this much log-likelihood depends on it. */
const MATTERS = 0.5;
const PROCESS_NOISE_FACTOR = 4;

/** One step of Newton's method in the amplitude and time scale of the load's smooth or rough part. */
function withTimeScaleNudged(learner: Learner, fit: Fit, load: number): Fit {
  const { parts } = fit.loads[load];
  const index = parts.findIndex((part) => !isResonance(part));
  const { amplitude, timeScale } = parts[index] ?? {};
  if (!amplitude || !timeScale) return fit;
  const { low, high } = learner.ranges.timeScale[load];
  const at = (size: number, time: number): Fit => {
    const part: LoadPart = {
      ...parts[index],
      amplitude: amplitude * 10 ** (SPACING * size),
      timeScale: 10 ** Math.min(high, Math.max(low, Math.log10(timeScale) + SPACING * time)),
    };
    return learner.scored(withLoad(fit, load, { parts: parts.with(index, part) }));
  };
  const around = [at(1, 0), at(-1, 0), at(0, 1), at(0, -1), at(1, 1)];
  const [up, down, slower, quicker, both] = around.map(({ cost }) => cost - fit.cost);
  const [bySize, byTime] = [(up - down) / 2, (slower - quicker) / 2];
  const [sizes, times, mixed] = [up + down, slower + quicker, both - up - slower];
  const determinant = sizes * times - mixed ** 2;
  if (!(sizes > 0 && determinant > 0)) return best([fit, ...around]);
  const step = [mixed * byTime - times * bySize, mixed * bySize - sizes * byTime].map(
    (value) => value / determinant,
  );
  const share = Math.min(1, LONGEST_STEP / SPACING / Math.hypot(...step));
  return best([fit, ...around, at(share * step[0], share * step[1])]);
}

/** Qx may have stood in for a burst that the envelope now explains. */
function withProcessNoiseNudged(learner: Learner, fit: Fit): Fit {
  const least = 10 ** learner.ranges.processNoise[0].low;
  const { processNoise = least } = fit;
  if (processNoise <= least) return fit;
  const at = (value: number): Fit => learner.scored({ ...fit, processNoise: value });
  const exact = at(least);
  if (exact.cost < fit.cost + MATTERS) return exact;
  return best([
    fit,
    at(processNoise / PROCESS_NOISE_FACTOR),
    at(processNoise * PROCESS_NOISE_FACTOR),
  ]);
}

export function nudged(learner: Learner, fit: Fit, load: number): Fit {
  return withTimeScaleNudged(learner, withProcessNoiseNudged(learner, fit), load);
}
