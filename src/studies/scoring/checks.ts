// What can be said of an estimate without the truth.
import { type MethodId, METHODS } from '../../estimators/methods';
import { add, at, column, fromColumns, type Matrix } from '../../linalg/matrix';
import { mean, peak, range, rms, sum } from '../../linalg/vector';
import { stopBandNoise } from '../../signals/band-pass';
import {
  autocorrelation,
  chiSquareLimit,
  correlation,
  cosine,
  present,
  withoutMean,
} from '../../signals/statistics';
import type { Face, SensorKind } from '../../structure/quantities';
import { type LoadSite, siteFields } from '../../structure/site';
import { loadHistory, type ModalResponse, outputHistory } from '../histories';
import { isInSample } from '../prepare/fitted-model';
import type { PreparedStudy } from '../study';

/** An estimate against a recording that the estimator did not see. */
export interface Agreement extends LoadSite {
  kind: SensorKind | 'input';
  /** Of a sensor that has them. */
  name?: string;
  face?: Face;
  correlation: number;
  /** The estimate's RMS over the recording's. */
  amplitude: number;
  /** δ: the RMS difference over the recording's peak. */
  error: number;
  /** The time response assurance criterion, (a · b)² / (|a|² |b|²): 1 where the shapes agree. */
  trac: number;
  /** The RMS difference over the recording's RMS. */
  relativeError: number;
  /** Present where the model was calibrated on this very recording, which flatters the figures. */
  inSample?: true;
}

export interface Comparison
  extends LoadSite, Pick<Agreement, 'kind' | 'name' | 'face' | 'inSample'> {
  recorded: Float64Array;
  predicted: Float64Array;
}

/** The measured loads, then the held-out sensors. */
export function comparisons(study: PreparedStudy, response: ModalResponse): Comparison[] {
  const { recordings, heldOut, model } = study;
  const loads = (recordings?.loads ?? []).flatMap((recorded, j): Comparison[] =>
    recorded
      ? [
          {
            kind: 'input',
            ...model.loads[j],
            ...(isInSample(study, 'loads', j) && { inSample: true }),
            recorded,
            predicted: loadHistory(response, j),
          },
        ]
      : [],
  );
  const sensors = heldOut.map(({ sensor, values, inSample }): Comparison => ({
    kind: sensor.kind,
    ...siteFields(sensor),
    name: sensor.name,
    face: sensor.face,
    ...(inSample && { inSample }),
    recorded: values,
    predicted: outputHistory(response, [sensor]).data,
  }));
  return [...loads, ...sensors];
}

export function agreementOf({ kind, name, face, inSample, ...histories }: Comparison): Agreement {
  const [recorded, predicted] = [histories.recorded, histories.predicted].map((values) =>
    values.filter((_, k) => !Number.isNaN(histories.recorded[k])),
  );
  const difference = rms(predicted.map((value, k) => value - recorded[k]));
  return {
    kind,
    ...siteFields(histories),
    ...(face && { face }),
    ...(name && { name }),
    correlation: correlation(predicted, recorded),
    amplitude: rms(predicted) / rms(recorded),
    error: difference / peak(recorded),
    trac: cosine(predicted, recorded) ** 2,
    relativeError: difference / rms(recorded),
    ...(inSample && { inSample }),
  };
}

/** The share of the measured loads' samples that lie within ±2σ, unless the method was told them. */
export function recordedCoverage(
  { recordings }: PreparedStudy,
  method: MethodId,
  response: ModalResponse,
  variance: Matrix,
): number | undefined {
  if (METHODS[method].assumes === 'known') return undefined;
  const shares = (recordings?.loads ?? []).flatMap((recorded, j) => {
    if (!recorded) return [];
    const errors = present(
      loadHistory(response, j).map((value, k) => (value - recorded[k]) ** 2 / at(variance, k, j)),
    );
    return errors.filter((square) => square <= 4).length / errors.length;
  });
  return shares.length > 0 ? mean(shares) : undefined;
}

export interface Whiteness {
  /** Whether the innovations pass the Box–Pierce test at the 0.1 % level. */
  white: boolean;
  /** The largest autocorrelation, and what chance alone stays within 95 times in 100. */
  largest: number;
  bound: number;
  /** For each channel, at lags from 1. */
  autocorrelations: number[][];
}

const LAGS = 40;

/** Band-passed innovations are never white, so what the filter took out is made up with noise. */
export function overAllFrequencies(innovations: Matrix, { input, step }: PreparedStudy): Matrix {
  const band = input.scenario.measurements?.band;
  if (!band || innovations.cols === 0) return innovations;
  const streams = range(innovations.cols).map((j) =>
    stopBandNoise(innovations.rows, step, band, j),
  );
  return add(innovations, fromColumns(streams));
}

/** A right model leaves nothing predictable in its innovations. Undefined where there are none. */
export function whitenessOf(innovations: Matrix): Whiteness | undefined {
  const lags = Math.min(LAGS, Math.floor(innovations.rows / 4));
  if (lags * innovations.cols === 0) return undefined;
  // A sensor's offset, or the removal of its mean, leaves a constant that is no fault of the model.
  const autocorrelations = range(innovations.cols).map((j) =>
    Array.from(autocorrelation(withoutMean(column(innovations, j)), lags)),
  );
  const all = autocorrelations.flat();
  return {
    white: innovations.rows * sum(all.map((value) => value ** 2)) < chiSquareLimit(all.length),
    largest: peak(all),
    bound: 1.96 / Math.sqrt(innovations.rows),
    autocorrelations,
  };
}
