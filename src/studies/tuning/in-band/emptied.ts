// A load that comes and goes has no likelihood line by line, so `adaptive` keeps the exact one. Of that,
// each line that the band-pass emptied still costs log det S, which is worked out here to be taken off.
import type { Problem } from '../../../estimators/method';
import { processOf } from '../../../estimators/priors';
import type { LoadModel, LoadPart } from '../../../estimators/priors/load-model';
import { diagonalOf } from '../../../linalg/matrix';
import { rms, sum } from '../../../linalg/vector';
import type { Band } from '../../../signals/band-pass';
import { present } from '../../../signals/statistics';
import { processCovariance } from '../parameters';
import { gridOf } from './grid';
import { lineCost } from './line-model';
import { totalSpectrum } from './load-spectra';

const LINES = 200;
/** A resonance that is sharper than this would fall between them, and has little power outside the band. */
const SHARP = 0.05;
/** The shares of the rows, from the quietest, over which an envelope is taken to be level. */
const LEVELS = [0, 0.3, 0.6, 0.8, 0.9, 0.97, 1];

function levelsOf(envelope: number[] = [1]): number[] {
  const sorted = Float64Array.from(envelope).sort();
  const rows = LEVELS.map((share) => share * sorted.length);
  return rows.slice(1).map((end, i) => rms(sorted.subarray(Math.floor(rows[i]), Math.ceil(end))));
}

/** As a function of the loads' models, and of Qx where it is not the problem's own. */
export function emptiedCost(
  problem: Problem,
  band: Band,
): (loads: LoadModel[], processNoise?: number) => number {
  const { y, step = 1, R } = problem;
  const rows = present(y.data).length / y.cols;
  const grid = gridOf(
    problem,
    band,
    [problem.Q, processCovariance(problem, { processNoise: 1 })],
    LINES,
  );
  const model = {
    ...grid,
    weights: grid.weights.map((weight, i) => (rows / 2) * weight * (1 - grid.passed[i])),
  };
  const powerOf = (parts: LoadPart[]): Float64Array =>
    totalSpectrum(
      parts
        .filter(({ dampingRatio = 1 }) => dampingRatio >= SHARP)
        .map((part) => processOf(part, step)),
      grid.angles,
    );
  return (loads, processNoise) => {
    const powers = loads.map(({ parts, envelope }) => ({
      steady: powerOf(parts.filter(({ steady }) => steady)),
      varying: powerOf(parts.filter(({ steady }) => !steady)),
      levels: levelsOf(envelope),
    }));
    const costAt = (level: number): number =>
      lineCost(model, {
        loads: powers.map(({ steady, varying, levels }) =>
          steady.map((power, i) => power + levels[level] ** 2 * varying[i]),
        ),
        errors: processNoise === undefined ? [1, 0] : [0, processNoise],
        noise: diagonalOf(R),
      });
    if (!loads.some(({ envelope }) => envelope)) return costAt(0);
    return sum(LEVELS.slice(1).map((share, level) => (share - LEVELS[level]) * costAt(level)));
  };
}
