// The lines as they would be with one more sensor, which reads what the fitted model says.
import {
  add,
  at,
  beside,
  column,
  generate,
  type Matrix,
  rowRange,
  scale,
} from '../../linalg/matrix';
import { mean, norm, rms } from '../../linalg/vector';
import type { SpectralLines } from '../../signals/spectra/lines';
import type { DampedStructure } from '../../structure/structure';
import { delayed, responseTo } from './misfit';
import { candidateOf } from './problem';
import { recoveredLoads, whiteVariances } from './recovery';
import type { Fit, Search } from './search';
import type { TestSetup } from './test-setup';

/** The loads that the new sensor is to answer, and the other sensors' readings to go with it. */
interface Excitation {
  loads: Matrix;
  y: Matrix;
}

export function asRecorded({ family, misfitAt }: Search, { point }: Fit): Excitation {
  const { lines, candidateAt } = family;
  return {
    loads: lines.loads ?? recoveredLoads(candidateAt(point), misfitAt(point), lines),
    y: lines.y,
  };
}

/** Noise alone gives a line this many times its mean power about once in a thousand. */
const HEARD = 7;

/**
 * Readings with which the new sensor's agree exactly, so that their misfit can be judged too. They
 * have no free vibration at their ends. Nor has an unknown load any line that is only noise, which
 * accelerometers would pass on to a gauge as a huge slow strain.
 */
export function forcedAlone({ family, misfitAt }: Search, { point }: Fit): Excitation {
  const [{ lines }, misfit, candidate] = [family, misfitAt(point), family.candidateAt(point)];
  const atRest = { ...misfit, ends: scale(misfit.ends, 0) };
  const all = delayed(
    lines.loads ?? recoveredLoads(candidate, atRest, lines),
    lines,
    candidate.lag,
  );
  const response = responseTo(candidate.gains, all);
  const isHeard = (row: number): boolean =>
    norm(rowRange(response, row - (row % 2), 2).data) ** 2 > 2 * all.cols * HEARD;
  const loads = generate(all.rows, all.cols, (i, j) =>
    lines.loads || isHeard(i) ? at(all, i, j) : 0,
  );
  return {
    loads,
    y: add(responseTo(candidate.gains, loads), { ...response, data: misfit.residual.data }),
  };
}

/** The result is given the fitted model, and a setup with the new sensor alone. One that reads nothing adds nothing. */
export function withSensor(
  search: Search,
  { point }: Fit,
  { loads, y }: Excitation,
): (model: DampedStructure, alone: TestSetup) => SpectralLines | undefined {
  const { lines } = search.family;
  // The new sensor is as good as the others are. Unknown loads make them share their misfit anyway.
  const variances = whiteVariances(search.misfitAt(point)).map((one) => (lines.loads ? one : 1));
  const quality = mean(
    variances.map((variance, j) => Math.sqrt(variance) / rms(column(lines.y, j))),
  );
  return (model, alone) => {
    const reading = responseTo(candidateOf(model, alone, { ...lines, floors: [1] }).gains, loads);
    const floor = quality * rms(reading.data);
    if (floor === 0) return undefined;
    return { ...lines, y: beside(y, scale(reading, 1 / floor)), floors: [...lines.floors, floor] };
  };
}
