// A few sensors that are checked against one another, line by line. Nothing is assumed of the loads.
import type { Problem } from '../../estimators/method';
import { METHODS } from '../../estimators/methods';
import { withSensors } from '../../estimators/some-sensors';
import { column } from '../../linalg/matrix';
import { range, sum } from '../../linalg/vector';
import { type Band, passedShare } from '../../signals/band-pass';
import { type Axis, Fitter, orInfinity } from '../optimisers/fitter';
import { errorShapeByFrequency } from '../tuning/error-shapes';
import { lineModelOf } from '../tuning/in-band/cost';
import {
  errorSpectrum,
  type Levels,
  lineCost,
  type LineModel,
  predictedLines,
} from '../tuning/in-band/line-model';
import { loadSpectra } from '../tuning/in-band/load-spectra';
import { channelSizes, unlikeness } from '../tuning/sensor-noise';
import { Comparison } from './compare';

const LINES = 400;
/** In decades: a sensor's noise as a share of its RMS, and the model's error ε. */
const NOISE: Axis = { low: -2.5, typical: -1.3, high: 0 };
const MODEL_ERROR: Axis = { low: -3, typical: -1.5, high: -0.5 };

/**
 * The noise of the sensor that feels the loads best passes for a load, and would be fitted as none.
 * This cost for each sample draws it to the others'.
 */
const PULL = 0.3;

/** Some of a panel's sensors, with the noise and the model's error that suit them alone. */
export interface Witnesses {
  sensors: number[];
  /** Any sensor of the panel against them, or against the rest of them. */
  compare(sensor: number): Comparison;
}

export class Panel {
  private readonly model: LineModel;
  private readonly passed: number;
  private readonly sizes: number[];

  /** The problem's readings have no gaps. */
  constructor(
    private readonly problem: Problem,
    private readonly eigenvalues: Float64Array,
    band?: Band,
  ) {
    const { y, step = 1 } = problem;
    this.model = lineModelOf(problem, METHODS.latent, { band, y }, LINES);
    this.passed = band ? passedShare(step, band) : 1;
    this.sizes = channelSizes(y, this.passed);
  }

  witnesses(sensors: number[]): Witnesses {
    const { problem, sizes } = this;
    const { angles, weights, values } = this.model;
    const shape = errorShapeByFrequency(
      withSensors(problem, sensors),
      this.eigenvalues,
      this.passed,
    );
    const model = { ...this.model, errors: [errorSpectrum(problem, shape, angles)] };
    const loads = loadSpectra(METHODS.us, problem, angles);
    const levelsAt = ([error, ...shares]: number[]): Levels => ({
      loads,
      errors: [100 ** error],
      noise: sizes.map((size, j) => size ** 2 * 100 ** (shares[sensors.indexOf(j)] ?? 0)),
    });
    const fitter = new Fitter([MODEL_ERROR, ...sensors.map(() => NOISE)], {
      cost: (point) =>
        orInfinity(() => lineCost(model, levelsAt(point), sensors)) +
        PULL * 2 * sum(weights) * unlikeness(point.slice(1)),
    });
    const levels = levelsAt(fitter.descend(fitter.at()).point);
    return {
      sensors,
      compare(sensor) {
        const parts = column(values, sensor);
        const [re, im] = range(2).map((part) => parts.filter((_, i) => i % 2 === part));
        const others = sensors.filter((other) => other !== sensor);
        return new Comparison(
          { angles, weights, re, im },
          predictedLines(model, levels, others, sensor),
        );
      },
    };
  }
}
