import type { StudyInput } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import type { CalibrationSummary } from '../calibration';
import type { WorkOptions } from '../execution/pool';
import { calibrated, type CalibratedStructure, preparingTask } from '../prepare/calibrated';
import { prepareLoadedStructure } from '../prepare/loaded-structure';
import { located } from '../prepare/located';
import { modelFileText } from './model-file';

export interface CalibrationReport extends CalibrationSummary {
  /** The model that a run would use, as the text of a file: the believed one, if the fit is not applied. */
  model: string;
}

export function calibratedModelText({
  structure,
  damping,
  calibration,
}: CalibratedStructure): string {
  const verdict = calibration?.summary.reasons[0] ?? 'Not calibrated.';
  return modelFileText(
    { structure, damping },
    [verdict, ...(structure.fit?.remarks ?? [])].join(' '),
  );
}

/** A scenario that does not say how is calibrated on its own readings, with the loads unknown. */
export async function calibrateScenario(
  { scenario: given, files }: StudyInput,
  options: WorkOptions = {},
): Promise<CalibrationReport> {
  const scenario = parseScenario({ ...given, calibration: given.calibration ?? {} });
  const input = { scenario, files };
  const placed = await located(input, await prepareLoadedStructure(input), options);
  const result = await calibrated(input, placed, (fraction) =>
    options.progress?.(preparingTask(scenario), fraction),
  );
  return {
    ...(result.calibration?.summary as CalibrationSummary),
    model: calibratedModelText(result),
  };
}
