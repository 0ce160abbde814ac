// Judges layouts of given channels from spectra: for a smoother with the whole record, under one load case.
import { METHODS } from '../../../estimators/methods';
import { type Matrix, row, scale, zeros } from '../../../linalg/matrix';
import type { Transition } from '../../../linalg/response';
import { peak, range } from '../../../linalg/vector';
import type { Sensor } from '../../../scenario/schema';
import { withFrame } from '../../../scenario/sensors';
import { discretise } from '../../../structure/discretise';
import type { ModalModel } from '../../../structure/modal-model';
import { outputMatrix } from '../../../structure/outputs';
import { caches, memo } from '../../execution/cache';
import { problemFor } from '../../prepare/problem';
import { peaksOf, type Truth } from '../../prepare/truth';
import { loadSpectra } from '../../tuning/in-band/load-spectra';
import { withParameters } from '../../tuning/parameters';
import { priorsFor } from '../prediction/assumptions';
import type { DesignCase } from '../design-case';
import { wrongModel } from '../doubt/models';
import { disturbedNoise } from '../prediction/noise';
import type { Criterion } from '../prediction/predict';
import { Conditioning } from './conditioning';
import { Information } from './information';
import { type Lines, linesFor } from './lines';
import { jointResponses, mixture, type Responses, responsesOf, type Spectra } from './responses';
import { readoutOf, type Target, targetsOf } from './targets';
import { EARLY, EARLY_FOR_LOADS, earlyResponses, Windowed } from './window';

/** A load of which nothing is assumed is taken as white, with this many times its own peak. */
const UNBOUNDED = 1e3;
/** In doubt, the structure is any of so many, or fewer where there are many loads. */
const MODELS = { sources: 32, most: 24, least: 8 };
/** The most numbers that the channels' information may take. */
const MOST_INFORMATION = 2 ** 24;

type Assumed = Pick<Criterion, 'method' | 'parameters'>;

function powersOf(
  design: DesignCase,
  { method, parameters }: Assumed,
  lines: Lines,
): Float64Array[] {
  const peaks = peaksOf(design.truth).input;
  const problem = withParameters(problemFor(design, [], zeros(1, 0)), parameters);
  // A random walk fades as all else does.
  const angles =
    METHODS[method].assumes === 'random-walk'
      ? lines.angles.map((angle) => Math.hypot(angle, Math.log(lines.fading)))
      : lines.angles;
  return loadSpectra(METHODS[method], problem, angles).map((powers, load) =>
    powers.map((power) =>
      power < Infinity ? power : (UNBOUNDED * (peaks[load] || peak(peaks))) ** 2,
    ),
  );
}

function withHoldOf({ method }: Assumed, transition: Transition): Transition {
  const { hold } = METHODS[method];
  return hold
    ? { ...transition, laggedG: scale(transition.G, Number(hold === 'lagged')) }
    : transition;
}

/** The estimator's own model, or in doubt one of those that the structure may be. */
const modelOf = (design: DesignCase, doubt: number, index: number): ModalModel =>
  doubt === 0 ? design.model : wrongModel(design, { doubt, index: -1 - index });

export function modelCount({ model }: DesignCase, doubt: number): number {
  const pairs = Math.floor(MODELS.sources / model.loads.length / 2);
  return doubt === 0 ? 1 : Math.min(MODELS.most, Math.max(MODELS.least, 2 * pairs));
}

const responsesOfModels = caches.stageOf(
  2,
  (
    _: Truth,
    { doubt, assumed }: { doubt: number; assumed: Assumed; model: ModalModel },
    design: DesignCase,
  ): { lines: Lines; powers: Float64Array[]; joints: Responses[] } => {
    // A frequency is wrong by half as much as a stiffness.
    const lines = linesFor(design, METHODS[assumed.method].assumes === 'prior', doubt / 200);
    const powers = powersOf(design, assumed, lines);
    const joints = range(modelCount(design, doubt)).map((index) => {
      const transition = discretise(modelOf(design, doubt, index), design.step, design.setup.hold);
      return jointResponses(withHoldOf(assumed, transition), lines, powers);
    });
    return { lines, powers, joints };
  },
);

/** In doubt, and for a method that is told the load, `latent` stands in. */
function assumedFor(design: DesignCase, { method, parameters }: Criterion, doubt: number): Assumed {
  const { assumes } = METHODS[method];
  return assumes === 'prior' || (doubt === 0 && assumes !== 'known')
    ? { method, parameters }
    : { method: 'latent', parameters: priorsFor(design) };
}

/** In place. A row with a size of 0 reads nothing. */
function dividedBy(readout: Matrix, sizes: number[]): Matrix {
  const { data, cols } = readout;
  for (let i = 0; i < data.length; i++) data[i] /= sizes[Math.floor(i / cols)] || Infinity;
  return readout;
}

export class Screen {
  readonly lines: Lines;
  readonly spectra: Spectra;
  /** Left out in doubt, and where there are too many loads for it. */
  readonly information?: Information;
  private readonly engine: Information | Conditioning;
  private readonly windowed: (window: number) => Windowed;

  /** `doubt` is in per cent. In doubt, the error is that of the best linear estimate over many models. */
  constructor(
    design: DesignCase,
    criterion: Criterion,
    channels: Sensor[],
    doubt: number = 0,
    readonly targets: Target[] = targetsOf(design, criterion),
  ) {
    const assumed = assumedFor(design, criterion, doubt);
    const { lines, powers, joints } = responsesOfModels(
      design.truth,
      { doubt, assumed, model: design.model },
      design,
    );
    const [noise, peaks] = [disturbedNoise(design, channels), targets.map(({ peak }) => peak)];
    const readouts = (index: number): Matrix[] => {
      const model = modelOf(design, doubt, index);
      return [
        dividedBy(outputMatrix(model, channels.map(withFrame)), noise),
        dividedBy(readoutOf(model, targets), peaks),
      ];
    };
    const each = joints.map((joint, index) =>
      readouts(index).map((rows) => responsesOf(rows, joint)),
    );
    this.lines = lines;
    this.spectra = {
      weights: lines.weights,
      channels: mixture(each.map(([read]) => read)),
      aims: mixture(each.map(([, aimed]) => aimed)),
    };
    const entries =
      (channels.length + targets.length) * lines.angles.length * this.spectra.aims.sources ** 2;
    if (doubt === 0 && entries <= MOST_INFORMATION)
      this.information = new Information(this.spectra);
    this.engine = this.information ?? new Conditioning(this.spectra);
    this.windowed = memo(1, (window: number) => {
      const [ofChannels, ofAims] = readouts(0);
      const early = (rows: Matrix, windows: number): Responses =>
        responsesOf(rows, earlyResponses(design.transition, lines, powers, windows * (window + 1)));
      const lengths = criterion.aim === 'input' ? EARLY_FOR_LOADS : EARLY;
      const cutOff = {
        channels: early(ofChannels, lengths.channels),
        aims: early(ofAims, lengths.aims),
      };
      return new Windowed({ ...this.spectra, ...cutOff }, this.spectra);
    });
  }

  /** δ of each target, from the variances that the spectra give. */
  errorsFrom(variances: Float64Array): Float64Array {
    return variances.map((variance, i) =>
      Math.sqrt(Math.max(0, variance) + this.targets[i].omitted ** 2),
    );
  }

  /** δ of each target. A layout lists its channels by their indices. */
  errors(layouts: number[][]): Float64Array[] {
    const variances = this.engine.variances(layouts);
    return layouts.map((_, i) => this.errorsFrom(row(variances, i)));
  }

  /** Given a window, in samples, it adds a guess at what that costs, where it has the `information`. */
  aims(layouts: number[][], window?: number): number[] {
    const engine = window !== undefined && this.information ? this.windowed(window) : this.engine;
    const [{ data }, { targets }] = [engine.variances(layouts), this];
    return layouts.map((_, i) => {
      let aim = 0;
      for (let j = 0, entry = i * targets.length; j < targets.length; j++, entry++)
        aim += targets[j].share * Math.sqrt(Math.max(0, data[entry]) + targets[j].omitted ** 2);
      return aim;
    });
  }
}
