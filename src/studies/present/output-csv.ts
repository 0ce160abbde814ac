// The outputs' peaks, envelopes and rainflow histograms, as CSV.
import { type CsvCell, toCsv } from '../../formats/csv';
import type { Scenario } from '../../scenario/schema';
import { type Named, outputLabel } from '../../structure/labels';
import { QUANTITIES } from '../../structure/quantities';
import type { Refused } from '../run/estimator';
import type { OutputResult } from '../scoring/outputs';
import { estimatorLabels } from './labels';
import { remarksOn } from './output-remarks';

/** One output of one method. */
export interface LabelledOutput extends OutputResult {
  method: string;
  label: string;
}

/** `results` has an entry for each of the scenario's estimators. */
export function labelledOutputs(
  named: Named,
  { estimators, outputs = [] }: Scenario,
  results: readonly ({ outputs?: OutputResult[] } | Refused | null | undefined)[],
): LabelledOutput[] {
  return estimatorLabels(estimators).flatMap((method, i) => {
    const result = results[i];
    const found = (result && 'outputs' in result && result.outputs) || [];
    return found.map((output, j) => ({
      ...output,
      method,
      label: outputLabel(named, outputs[j]),
    }));
  });
}

function peaksCsv(outputs: LabelledOutput[]): string {
  const columns: Record<string, (output: LabelledOutput) => CsvCell> = {
    method: ({ method }) => method,
    output: ({ label }) => label,
    unit: ({ unit }) => unit,
    peak: ({ peak }) => peak,
    'σ of peak': ({ deviation }) => deviation,
    'time of peak (s)': ({ time }) => time,
    limit: ({ limit }) => limit,
    'chance that the limit was passed': ({ exceedance }) => exceedance,
    'equivalent range': ({ equivalentRange }) => equivalentRange,
    'true peak': ({ truth }) => truth?.peak,
    'true equivalent range': ({ truth }) => truth?.equivalentRange,
    remark: (output) => remarksOn(output).join(' '),
  };
  return toCsv([
    Object.keys(columns),
    ...outputs.map((output) => Object.values(columns).map((cell) => cell(output))),
  ]);
}

function envelopeRows(outputs: LabelledOutput[]): CsvCell[][] {
  const firsts = outputs.filter(
    (output) => output === outputs.find(({ envelope }) => envelope === output.envelope),
  );
  return firsts.flatMap(
    ({ method, kind, unit, envelope }) =>
      envelope?.positions.map((position, i) => [
        ...[method, QUANTITIES[kind].name, unit, position],
        ...[envelope.peaks[i], envelope.deviations[i], envelope.truth?.[i]],
      ]) ?? [],
  );
}

function cycleRows({ method, label, unit, histogram, truth }: LabelledOutput): CsvCell[][] {
  return (
    histogram?.counts.map((count, i) => [
      ...[method, label, unit, i * histogram.width, (i + 1) * histogram.width],
      ...[count, truth?.histogram?.counts[i]],
    ]) ?? []
  );
}

/** By the file's name. A table with no rows is left out. */
export function outputCsvFiles(outputs: LabelledOutput[]): Record<string, string> {
  const [envelopes, cycles] = [envelopeRows(outputs), outputs.flatMap(cycleRows)];
  return {
    ...(outputs.length > 0 && { 'peaks.csv': peaksCsv(outputs) }),
    ...(envelopes.length > 0 && {
      'envelopes.csv': toCsv([
        ['method', 'quantity', 'unit', 'floor or x (m)', 'peak', 'σ of peak', 'true peak'],
        ...envelopes,
      ]),
    }),
    ...(cycles.length > 0 && {
      'cycles.csv': toCsv([
        ['method', 'output', 'unit', 'range above', 'range up to', 'cycles', 'true cycles'],
        ...cycles,
      ]),
    }),
  };
}
