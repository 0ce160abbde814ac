// What an engineer reads from an output's history: its peak, its limit and its fatigue.
import { quantitiesAtOnce } from '../../estimators/variances';
import { column } from '../../linalg/matrix';
import { batchesOf, peak, peakIndex, rms } from '../../linalg/vector';
import type { OutputSpec } from '../../scenario/schema';
import { chanceOfExceeding } from '../../signals/exceedance';
import {
  type Cycle,
  equivalentRange,
  rainflow,
  type RangeHistogram,
  rangeHistogram,
} from '../../signals/rainflow';
import { evenSample } from '../../signals/thin';
import { sitesOf } from '../../structure/geometry';
import {
  atEach,
  hasPlace,
  type Output,
  QUANTITIES,
  type QuantityKind,
} from '../../structure/quantities';
import { positionOf, type Site, siteFields } from '../../structure/site';
import { memo } from '../execution/cache';
import {
  type ModalResponse,
  outputDeviation,
  outputDeviationsAt,
  outputHistory,
  type RunUncertainty,
} from '../histories';
import { timeOf } from '../prepare/clock';
import type { LoadedStructure } from '../prepare/loaded-structure';
import { outputPeaks } from '../prepare/truth';

export interface Fatigue {
  /** (Σ n Rᵐ / T)^(1/m) over the rainflow ranges R, with T in seconds. */
  equivalentRange: number;
  histogram: RangeHistogram;
}

export interface Peak {
  /** The largest magnitude, when it came, and the standard deviation of the estimate then. */
  peak: number;
  time: number;
  deviation: number;
}

export interface OutputResult extends Site, Peak, Partial<Fatigue> {
  kind: QuantityKind;
  name?: string;
  unit: string;
  limit?: number;
  /** The chance that the true magnitude passed the limit. */
  exceedance?: number;
  /** In a simulation. `error` is δ, the RMS error over the true peak. */
  truth?: Pick<Peak, 'peak'> & Partial<Fatigue>;
  error?: number;
  /** The peak of the same quantity over the height or the span. */
  envelope?: Envelope;
}

export interface Envelope {
  /** Floors, or metres along a beam. */
  positions: number[];
  peaks: number[];
  deviations: number[];
  truth?: number[];
}

interface Estimate {
  response: ModalResponse;
  uncertainty: RunUncertainty;
}

const HISTOGRAM_BINS = 20;
const MOST_ENVELOPE_POINTS = 50;

function envelopeOf(
  { structure, truth }: LoadedStructure,
  { response, uncertainty }: Estimate,
  output: Output,
): Envelope {
  const sites = evenSample(sitesOf(structure.geometry), MOST_ENVELOPE_POINTS);
  const outputs = atEach(sites, output);
  const peaks = outputs.map((one) => {
    const { data } = outputHistory(response, [one]);
    return { largest: peak(data), row: peakIndex(data) };
  });
  const rows = peaks.map(({ row }) => row);
  return {
    positions: sites.map((site) => positionOf(site)),
    peaks: peaks.map(({ largest }) => largest),
    deviations: outputDeviationsAt(response.model, uncertainty, outputs, rows),
    truth: truth && Array.from(outputPeaks(truth, outputs)),
  };
}

/** The histograms share their bins, so that they can be compared. */
function fatigueOf(histories: Float64Array[], slope: number, seconds: number): Fatigue[] {
  const counted: Cycle[][] = histories.map(rainflow);
  const top = peak(counted.flat().map(({ range }) => range));
  return counted.map((cycles) => ({
    equivalentRange: equivalentRange(cycles, slope, seconds),
    histogram: rangeHistogram(cycles, HISTOGRAM_BINS, top),
  }));
}

function resultOf(
  study: LoadedStructure,
  response: ModalResponse,
  output: OutputSpec,
  deviations: Float64Array,
): OutputResult {
  const { kind, name, limit, fatigue } = output;
  const values = outputHistory(response, [output]).data;
  const [largest, row] = [peak(values), peakIndex(values)];
  const actual = study.truth && outputHistory(study.truth, [output]).data;
  const [ofEstimate, ofTruth] = fatigue
    ? fatigueOf(actual ? [values, actual] : [values], fatigue.slope, study.rows * study.step)
    : [];
  const truePeak = peak(actual ?? []);
  return {
    ...{ kind, ...siteFields(output), name, unit: QUANTITIES[kind].unit },
    ...{ peak: largest, time: timeOf(study, row), deviation: deviations[row] },
    ...(limit && { limit, exceedance: chanceOfExceeding(values, deviations, limit) }),
    ...ofEstimate,
    truth: actual && { peak: truePeak, ...ofTruth },
    error:
      actual && truePeak > 0
        ? rms(values.map((value, k) => value - actual[k])) / truePeak
        : undefined,
  };
}

/** One method's results for the scenario's outputs, in their order. */
export function outputResults(
  study: LoadedStructure,
  estimate: Estimate,
  outputs: readonly OutputSpec[],
): OutputResult[] {
  const envelopes = memo(Infinity, (output: Output) => envelopeOf(study, estimate, output));
  const { response, uncertainty } = estimate;
  const results = batchesOf(outputs, quantitiesAtOnce(study.rows)).flatMap((batch) => {
    const deviations = outputDeviation(response.model, uncertainty, batch);
    return batch.map((output, j) => resultOf(study, response, output, column(deviations, j)));
  });
  return outputs.map((output, i) => {
    const { kind, frame, modulus, height } = output;

    const hasEnvelope = study.structure.geometry.line && hasPlace(kind);
    return {
      ...results[i],
      envelope: hasEnvelope ? envelopes({ kind, frame, modulus, height }) : undefined,
    };
  });
}
