// The lines as they would be with one more sensor, which reads what the fitted model says.
import { beside, column, scale } from '../../linalg/matrix';
import { mean, rms } from '../../linalg/vector';
import type { SpectralLines } from '../../signals/spectra/lines';
import type { DampedStructure } from '../../structure/structure';
import { responseTo } from './misfit';
import { candidateOf } from './problem';
import { recoveredLoads, whiteVariances } from './recovery';
import type { Fit, Search } from './search';
import type { TestSetup } from './test-setup';

/** The result is given the fitted model, and a setup with the new sensor alone. One that reads nothing adds nothing. */
export function withSensor(
  search: Search,
  { point }: Fit,
): (model: DampedStructure, alone: TestSetup) => SpectralLines | undefined {
  const { lines, candidateAt } = search.family;
  const misfit = search.misfitAt(point);
  const loads = lines.loads ?? recoveredLoads(candidateAt(point), misfit, lines);
  // The new sensor is as good as the others are. Unknown loads make them share their misfit anyway.
  const variances = whiteVariances(misfit).map((variance) => (lines.loads ? variance : 1));
  const quality = mean(
    variances.map((variance, j) => Math.sqrt(variance) / rms(column(lines.y, j))),
  );
  return (model, alone) => {
    const reading = responseTo(candidateOf(model, alone, { ...lines, floors: [1] }).gains, loads);
    const floor = quality * rms(reading.data);
    if (floor === 0) return undefined;
    return {
      ...lines,
      y: beside(lines.y, scale(reading, 1 / floor)),
      floors: [...lines.floors, floor],
    };
  };
}
