import { writeFileSync } from 'node:fs';
import type { CalibrationSummary } from '../studies/calibration/summary';
import { calibrateScenario } from '../studies/present/calibration';
import { groupLabel } from '../studies/present/labels';
import { markOf, partLabel, partsWorthShowing } from '../studies/present/parts';
import { readStudy } from './input';
import { type Cell, print, printJson, table, working, writingTo } from './output';

const MODES_SHOWN = 10;
const FACTOR = ['Stiffness factor', '−2σ', '+2σ'];

const withRange = ({ factor, deviation }: { factor: number; deviation: number }): Cell[] =>
  [0, -2, 2].map((sigmas) => factor * Math.exp(sigmas * deviation));

function describe(summary: CalibrationSummary): string[] {
  const { reasons, frequencies, dampingRatios, groups, parts = [] } = summary;
  const modes = frequencies.after
    .slice(0, MODES_SHOWN)
    .map((after, i): Cell[] => [`${i + 1}`, frequencies.before[i], after, 100 * dampingRatios[i]]);
  const storeys = groups.map((group): Cell[] => [
    groupLabel(group.storeys) + (group.determined ? '' : ' (undetermined)'),
    ...withRange(group),
  ]);
  const shown = partsWorthShowing(parts).map((part): Cell[] => {
    const mark = markOf(part);
    return [partLabel(part) + (mark ? ` (${mark})` : ''), ...withRange(part)];
  });
  return [
    reasons.join('\n'),
    table(['Mode', 'Before (Hz)', 'Fitted (Hz)', 'Damping (%)'], modes),
    storeys.length > 0 ? table(['Storey', ...FACTOR], storeys) : '',
    shown.length > 0 ? table(['Part', ...FACTOR], shown) : '',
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
