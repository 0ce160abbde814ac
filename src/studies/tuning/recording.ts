// What every method is told of a recording: each sensor's noise, and how the model's error is shared
// among the modes. That share follows how much each mode moved, which takes an estimate, so the two
// are found in turn.
import { unlessRefused } from '../../errors';
import type { InBand, Problem } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import { solve } from '../../estimators/solve';
import type { Progress } from '../../estimators/system';
import { multiply } from '../../linalg/dense';
import { beside, column, fromColumns, type Matrix, transpose } from '../../linalg/matrix';
import { range } from '../../linalg/vector';
import { type Band, bridged, passedShare } from '../../signals/band-pass';
import { rowsForLines } from '../../signals/spectra/band-lines';
import { errorShapeByFrequency, errorShapeIn } from './error-shapes';
import { colourOfMisfit } from './in-band/colour';
import { suitsLines } from './in-band/cost';
import { endsIn } from './in-band/ends';
import { isFreeDecay, tuneByLikelihood } from './likelihood';
import { withParameters } from './parameters';
import { channelSizes, type NoiseFit, tuneSensorNoise, withNoise } from './sensor-noise';

export interface RecordingFit extends NoiseFit {
  errorShape: number[];
}

export interface Recording {
  /** Each sensor's noise, where it is stated. */
  known: (number | undefined)[];
  band?: Band;
  /** The modes' ω². */
  eigenvalues: Float64Array;
}

/** The first estimate takes the model for exact, and each sensor's noise for this share of its RMS. */
const FIRST_NOISE = 0.1;
/**
 * A misfit with this much colour is the model's, and no noise. The likelihood would lay it all on some
 * sensors and trust another wholly, so their levels are then drawn together with full strength.
 */
const COLOURED = 0.25;

const shaped = (problem: Problem, { levels, errorShape }: RecordingFit): Problem => ({
  ...withNoise(problem, levels),
  errorShape: Float64Array.from(errorShape),
});

/** [x; p] by `latent`, unless that is refused. */
function estimateOf(problem: Problem, fit: RecordingFit): Matrix | undefined {
  const settled = withParameters(shaped(problem, fit), fit.parameters);
  const windows = [Infinity];
  return unlessRefused(
    () =>
      solve(METHODS.latent, settled, { windows, uncertainty: 'none', innovations: false }).means[0],
    undefined,
  );
}

/** The readings with each missing sample as the estimate has it, or failing that on a straight line. */
function filled({ y, dynamics: { C, H } }: Problem, estimate?: Matrix): Matrix {
  if (!y.data.includes(NaN)) return y;
  if (!estimate) return fromColumns(range(y.cols).map((j) => bridged(column(y, j))));
  const { data } = multiply(estimate, transpose(beside(C, H)));
  return { ...y, data: y.data.map((value, i) => (Number.isNaN(value) ? data[i] : value)) };
}

function byLines(problem: Problem, band?: Band, estimate?: Matrix): InBand | undefined {
  if (!suitsLines(problem, band)) return undefined;
  return {
    band,
    y: filled(problem, estimate),
    ends: estimate && endsIn(problem, estimate, rowsForLines(problem.y)),
  };
}

export function fitRecording(
  problem: Problem,
  { known, band, eigenvalues }: Recording,
  progress?: Progress,
): RecordingFit {
  const { y, step = 1 } = problem;
  const passed = band ? passedShare(step, band) : 1;
  const during = (from: number, to: number): Progress | undefined =>
    progress && ((fraction) => progress(from + fraction * (to - from)));
  const refitted = (
    fit: RecordingFit,
    isLast: boolean,
    pull: number = 0,
  ): RecordingFit & Pick<Problem, 'inBand'> => {
    const estimate = estimateOf(problem, fit);
    // No load moved the modes of a free decay, so an estimate that starts from one cannot size them.
    const errorShape =
      estimate && !isFreeDecay(problem)
        ? errorShapeIn(estimate, eigenvalues, step, passed)
        : errorShapeByFrequency(problem, eigenvalues, passed);
    // With no band to keep to, the last word goes to the exact likelihood.
    const inBand = band || !isLast ? byLines(problem, band, estimate) : undefined;
    const report = isLast ? during(0.4, 1) : during(0.1, 0.4);
    const found = tuneSensorNoise({ ...problem, errorShape, inBand }, known, passed, report, pull);
    return { ...found, errorShape: Array.from(errorShape), inBand };
  };

  const levels = channelSizes(y, passed).map((size, j) =>
    Math.max(known[j] ?? 0, FIRST_NOISE * size),
  );
  const exact = { ...withNoise(problem, levels), inBand: byLines(problem, band) };
  const parameters = tuneByLikelihood(METHODS.latent, exact, { processNoise: 0 }, during(0, 0.1));
  const { inBand, ...rough } = refitted({ levels, parameters, errorShape: [] }, false);
  const colour = inBand
    ? colourOfMisfit(shaped(problem, rough), inBand, Number(rough.parameters.modelError))
    : 0;
  const last = refitted(rough, true, Math.min(1, colour / COLOURED));
  return { levels: last.levels, parameters: last.parameters, errorShape: last.errorShape };
}

/** The problem that the methods are tuned on, and given. */
export function fittedProblem(problem: Problem, fit: RecordingFit, band?: Band): Problem {
  const isByLines = band && suitsLines(problem, band);
  return {
    ...shaped(problem, fit),
    inBand: isByLines ? byLines(problem, band, estimateOf(problem, fit)) : undefined,
  };
}
