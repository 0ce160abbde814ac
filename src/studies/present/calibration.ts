import type { StudyInput } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import type { CalibrationSummary } from '../calibration/summary';
import type { WorkOptions } from '../execution/pool';
import { learntOf } from '../learnt';
import { calibrated, type CalibratedStructure, preparingTask } from '../prepare/calibrated';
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
  const learnt = learntOf(input);
  const result = await calibrated(await located(input, learnt, options), learnt, (fraction) =>
    options.progress?.(preparingTask(scenario), fraction),
  );
  return {
    ...(result.calibration?.summary as CalibrationSummary),
    model: calibratedModelText(result),
  };
}
