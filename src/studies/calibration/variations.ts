// A fit's uncertainty, as changes to the fitted model, so that it can be saved with that model.
import { dampingRatios, varied } from '../../structure/adjust';
import type { Variation } from '../../structure/fit-record';
import type { DampedStructure } from '../../structure/structure';
import { factorsAt, type ModelAxis, partFactors, shaper, storeysIn, valueOf } from './axes';

/** What takes the model at `centre` to the one at each of the points. */
export function variationsOf(
  axes: ModelAxis[],
  modelAt: (point: number[]) => DampedStructure,
  centre: number[],
  points: number[][],
): Variation[] {
  const fitted = modelAt(centre);
  const logsAt = shaper(axes, storeysIn(fitted.structure));
  return points.map((point) => {
    const step = point.map((value, i) => value - centre[i]);
    const [logs, bending] = [logsAt(step), valueOf(axes, step, 'bending')];
    const parts = partFactors(axes, step);
    const variation: Variation = {
      ...factorsAt(axes, step),
      modeDamping: [],
      ...(parts.length > 0 && { parts }),
      ...([...logs, bending].some((value) => value !== 0) && {
        storeys: logs.map(Math.exp),
        bending,
      }),
    };
    const variant = modelAt(point);
    if (variant.damping.kind !== 'modal') return variation;
    // A fitted ratio no longer follows its mode's frequency, as Rayleigh's or a matrix's did.
    const [wanted, reached] = [variant, varied(fitted, variation)].map(dampingRatios);
    const modeDamping = wanted.map((ratio, i) => ratio / reached[i] || 1);
    return { ...variation, modeDamping };
  });
}
