import { writeFileSync } from 'node:fs';
import { InputError } from '../errors';
import type { CalibrationSummary } from '../studies/calibration/summary';
import { calibrateScenario } from '../studies/present/calibration';
import { readStudy, systemFault } from './input';
import { type Cell, print, printJson, table, working } from './output';

const MODES_SHOWN = 10;

function describe({
  reasons,
  frequencies,
  dampingRatios,
  stiffness,
}: CalibrationSummary): string[] {
  const modes = frequencies.after
    .slice(0, MODES_SHOWN)
    .map((after, i): Cell[] => [`${i + 1}`, frequencies.before[i], after, 100 * dampingRatios[i]]);
  const storeys = stiffness.map(({ factor, deviation }, i): Cell[] => [
    `${i + 1}`,
    ...[0, -2, 2].map((sigmas) => factor * Math.exp(sigmas * deviation)),
  ]);
  return [
    reasons.join('\n'),
    table(['Mode', 'Before (Hz)', 'Fitted (Hz)', 'Damping (%)'], modes),
    storeys.length > 0 ? table(['Storey', 'Stiffness factor', '−2σ', '+2σ'], storeys) : '',
  ].filter(Boolean);
}

export async function calibrate(
  source: string,
  { json, out }: { json?: boolean; out?: string },
): Promise<void> {
  const input = await readStudy(source);
  const { model, ...summary } = await working(json, (options) => calibrateScenario(input, options));
  try {
    if (out !== undefined) writeFileSync(out, model);
  } catch (error) {
    throw new InputError(`--out: cannot write to ${out}: ${systemFault(error)}.`);
  }
  if (json) return printJson(summary);
  const written = summary.applied
    ? 'The calibrated model'
    : 'The fit is not saved. The model, unchanged,';
  print(
    [...describe(summary), ...(out === undefined ? [] : [`${written} is in ${out}.`])].join('\n\n'),
  );
}
