// What an engineer reads from an output's history: its peak, its limit and its fatigue.
import { quantitiesAtOnce } from '../../estimators/variances';
import { column } from '../../linalg/matrix';
import { batchesOf, peak, rms } from '../../linalg/vector';
import type { OutputSpec } from '../../scenario/schema';
import { chanceOfExceeding } from '../../signals/exceedance';
import {
  feelsSteadyLoad,
  hasPlace,
  type Output,
  QUANTITIES,
  type QuantityKind,
} from '../../structure/quantities';
import { type Site, siteFields } from '../../structure/site';
import { memo } from '../execution/cache';
import { type ModalResponse, outputDeviation, outputHistory } from '../histories';
import { timeOf } from '../prepare/clock';
import type { LoadedStructure } from '../prepare/loaded-structure';
import { type Envelope, envelopeOf, envelopeSites, type Estimate } from './envelope';
import { candidatesIn, crestsIn, peakAmong, sureCrestsIn } from './extremes';
import { type Fatigue, fatigueOf } from './fatigue';
import { observedStretches } from './observed';

export interface Peak {
  /** The largest magnitude, when it came, and the standard deviation of the estimate then. */
  peak: number;
  time: number;
  deviation: number;
}

export interface OutputResult extends Site, Peak, Partial<Fatigue> {
  kind: QuantityKind;
  face?: OutputSpec['face'];
  weak?: boolean;
  name?: string;
  unit: string;
  limit?: number;
  /** The chance that the true magnitude passed the limit. Left out where a steady part is lost. */
  exceedance?: number;
  /** Says what steady part was taken out of the readings, and so out of the peak. */
  steadyPart?: string;
  /** A higher crest in a gap, too unsure to be the peak. `deviation` is then that of this crest. */
  guessInGap?: number;
  /** In a simulation. `error` is δ, the RMS error over the true peak. */
  truth?: Pick<Peak, 'peak'> & Partial<Fatigue>;
  error?: number;
  /** The peak of the same quantity over the height or the span. */
  envelope?: Envelope;
}

export function resultOf(
  study: LoadedStructure,
  response: ModalResponse,
  output: OutputSpec,
  deviations: Float64Array,
): OutputResult {
  const { kind, name, limit, fatigue } = output;
  const values = outputHistory(response, [output]).data;
  const candidates = candidatesIn(study)(values);
  const deviation = deviations[candidates.highest.row];
  const highest = peakAmong(candidates, deviation);
  const crested = fatigue ? crestsIn(study, values) : values;
  const actual = study.truth && outputHistory(study.truth, [output]).data;
  const stretches = fatigue ? observedStretches(study, values, deviations) : [];
  const [ofEstimate, ofTruth] = fatigue
    ? fatigueOf(actual ? [crested, actual] : [crested], stretches, fatigue.slope, study.step)
    : [];
  const steadyPart = feelsSteadyLoad(kind) ? study.recordings?.steadyPart : undefined;
  const truePeak = peak(actual ?? []);
  return {
    ...{ kind, ...siteFields(output), face: output.face, name, unit: QUANTITIES[kind].unit },
    ...(output.weak && { weak: true }),
    peak: highest.size,
    time: timeOf(study, highest.row + highest.offset),
    deviation,
    ...(highest === candidates.seen && { guessInGap: candidates.highest.size }),
    ...(steadyPart && { steadyPart: steadyPart.remark }),
    ...(limit && { limit }),
    ...(limit &&
      !steadyPart?.isLost && {
        exceedance: chanceOfExceeding(sureCrestsIn(study, values), deviations, limit),
      }),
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
  const envelopes = memo(Infinity, (output: Output) =>
    envelopeOf(study, estimate, output, envelopeSites(study, outputs)),
  );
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
