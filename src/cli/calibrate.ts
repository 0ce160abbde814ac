import { writeFileSync } from 'node:fs';
import type { CalibrationSummary } from '../studies/calibration/summary';
import { calibrateScenario } from '../studies/present/calibration';
import { groupLabel } from '../studies/present/labels';
import { readStudy } from './input';
import { type Cell, print, printJson, table, working, writingTo } from './output';

const MODES_SHOWN = 10;

function describe(summary: CalibrationSummary): string[] {
  const { reasons, frequencies, dampingRatios, groups } = summary;
  const modes = frequencies.after
    .slice(0, MODES_SHOWN)
    .map((after, i): Cell[] => [`${i + 1}`, frequencies.before[i], after, 100 * dampingRatios[i]]);
  const storeys = groups.map(({ storeys, factor, deviation, determined }): Cell[] => [
    groupLabel(storeys) + (determined ? '' : ' (undetermined)'),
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
  if (out !== undefined) writingTo(out, () => writeFileSync(out, model));
  if (json) return printJson(summary);
  const written = summary.applied
    ? 'The calibrated model'
    : 'The fit is not saved. The model, unchanged,';
  print(
    [...describe(summary), ...(out === undefined ? [] : [`${written} is in ${out}.`])].join('\n\n'),
  );
}
