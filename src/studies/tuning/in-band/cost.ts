// The likelihood of a recording's lines within its band. A band-pass empties the other lines, and a
// likelihood that counted them would take them for a load that is far too smooth, or for no load.
import type { InBand, Method, Problem } from '../../../estimators/method';
import { diagonalOf, type Matrix, zeros } from '../../../linalg/matrix';
import type { Band } from '../../../signals/band-pass';
import { bandLinesOf, linesWithin } from '../../../signals/spectra/band-lines';
import { caches } from '../../execution/cache';
import { type MethodParameters, processCovariance, withParameters } from '../parameters';
import { endsLessKnown, ringingOf } from './ends';
import { errorSpectrum, lineCost, type LineModel, loadGains } from './line-model';
import { loadSpectra } from './load-spectra';

/** A line costs the cube of the sensors and loads, so many of those get fewer lines. */
const LINES = { fewest: 16, least: 100, most: 1000, work: 2e6 };
const MOST_CHANNELS = 48;

/** Whether there are lines enough to fit by, and few enough sensors and loads. */
export function suitsLines(
  { y, step = 1, dynamics }: Problem,
  band: Band = [0, Infinity],
): boolean {
  return (
    y.cols + dynamics.G.cols <= MOST_CHANNELS &&
    linesWithin(y.rows, step, band).length >= LINES.fewest
  );
}

/** How many of the record's rows a likelihood is worth. */
export function samplesCounted({ y, step = 1, inBand }: Problem): number {
  return inBand ? 2 * linesWithin(y.rows, step, inBand.band ?? [0, Infinity]).length : y.rows;
}

export function lineModelOf(
  problem: Problem,
  { hold, assumes }: Pick<Method, 'hold' | 'assumes'>,
  { y, band, ends }: InBand,
  most: number = LINES.most,
): LineModel {
  const affordable = Math.max(LINES.least, LINES.work / (y.cols + problem.dynamics.G.cols) ** 3);
  const { step = 1 } = problem;
  const { passed, ...lines } = bandLinesOf(y, {
    step,
    band,
    most: Math.min(most, affordable),
    rows: ends?.rows,
  });
  if (ends) {
    ringingOf(problem, ends, lines.angles).data.forEach((ringing, i) => {
      lines.values.data[i] -= ringing / passed[Math.floor(i / (2 * y.cols))];
    });
  }
  return {
    ...lines,
    gains: assumes === 'known' ? zeros(0, 0) : loadGains(problem, hold, lines.angles),
    errors: [errorSpectrum(problem, problem.errorShape ?? [], lines.angles)],
  };
}

const modelFor = caches.stageOf(
  4,
  (inBand: InBand, kind: Pick<Method, 'hold' | 'assumes'>, method: Method, problem: Problem) => {
    if (kind.assumes !== 'known') return lineModelOf(problem, kind, inBand);
    // A method that is told the load takes its response off the readings.
    const { y } = method.formulate({ ...problem, y: inBand.y });
    const ends = inBand.ends && endsLessKnown(problem, inBand.ends, problem.knownInput as Matrix);
    return lineModelOf(problem, kind, { ...inBand, y, ends });
  },
);

const spectrumOfQx = caches.stageOf(1, (model: LineModel, _: null, problem: Problem): Matrix =>
  errorSpectrum(problem, diagonalOf(processCovariance(problem, { processNoise: 1 })), model.angles),
);

/** `inBand` belongs to one model and one `errorShape`. Only R may differ from call to call. */
export function costInBand(
  method: Method,
  problem: Problem & { inBand: InBand },
  parameters: MethodParameters,
): number {
  const { processNoise = 0, modelError = 0 } = parameters;
  const model = modelFor(
    problem.inBand,
    { hold: method.hold, assumes: method.assumes },
    method,
    problem,
  );
  const errors = [
    ...model.errors,
    ...(processNoise > 0 ? [spectrumOfQx(model, null, problem)] : []),
  ];
  return lineCost(
    { ...model, errors },
    {
      loads: loadSpectra(method, withParameters(problem, parameters), model.angles),
      errors: [modelError ** 2, processNoise],
      noise: diagonalOf(problem.R),
    },
  );
}
