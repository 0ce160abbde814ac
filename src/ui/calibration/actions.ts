// The edits that fit a model, and that keep the result.
import type { CalibrationSpec } from '../../scenario/fields/calibration';
import type { Files } from '../../scenario/files';
import type { Scenario } from '../../scenario/schema';
import { edit, setView, useStudy } from '../state/study';

export const MODEL_FILE = 'calibrated-model.json';

export function everyLoadIsKnown({ measurements, loads }: Scenario): boolean {
  return !measurements || loads.every(({ column }) => column !== undefined);
}

/** A recorded load makes much the best fit. A simulation's is the answer, so it is not given unasked. */
export function usualCalibration(scenario: Scenario): CalibrationSpec {
  return scenario.measurements && everyLoadIsKnown(scenario) ? { knownLoads: true } : {};
}

export function fit(spec: CalibrationSpec, files?: Files): void {
  if (edit((draft) => (draft.calibration = spec), { files })) setView({ tab: 'calibration' });
}

export const unfit = (): boolean => edit((draft) => delete draft.calibration);

/** A name that none of the study's other files has. */
export function freeName(name: string): string {
  const { files } = useStudy.getState();
  let [free, count] = [name, 1];
  while (Object.hasOwn(files, free)) free = name.replace(/(\.\w+)?$/, ` (${++count})$1`);
  return free;
}

/** Makes the fitted model the structure of a measured study, so that it serves other recordings without a new fit. */
export function adopt(text: string): void {
  const file = freeName(MODEL_FILE);
  const change = (draft: Scenario): void => {
    delete draft.model.structure;
    delete draft.model.damping;
    delete draft.model.stiffnessError;
    delete draft.calibration;
    delete draft.damping;
    draft.structure = { kind: 'file', file };
  };
  edit(change, { files: { [file]: new TextEncoder().encode(text) } });
}
