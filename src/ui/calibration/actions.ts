// The edits that fit a model, and that keep the result.
import { InputError } from '../../errors';
import { LIMITS } from '../../limits';
import type { CalibrationSpec } from '../../scenario/fields/calibration';
import type { Files } from '../../scenario/files';
import { parseScenario } from '../../scenario/parse';
import type { Scenario } from '../../scenario/schema';
import { ask } from '../bridge/ask';
import { edit, setView, useStudy } from '../state/study';

export const MODEL_FILE = 'calibrated-model.json';

export function everyLoadIsKnown({ measurements, loads }: Scenario): boolean {
  return !measurements || loads.every(({ column }) => column !== undefined);
}

/** A recorded load makes much the best fit. A simulation's is the answer, so it is not given unasked. */
export function usualCalibration(
  scenario: Scenario,
  knownLoads: boolean = Boolean(scenario.measurements),
): CalibrationSpec {
  return knownLoads && everyLoadIsKnown(scenario) ? { knownLoads } : {};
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

/** The file joins the study only once it is known that a fit can be made on it. */
export async function fitOnAnother(spec: CalibrationSpec, picked: File): Promise<void> {
  if (picked.size > LIMITS.fileBytes)
    throw new InputError(
      `${picked.name} is larger than the limit of ${LIMITS.fileBytes / 2 ** 20} MB.`,
    );
  const { scenario: before, files } = useStudy.getState();
  const file = freeName(picked.name);
  const calibration = { ...spec, on: { file } };
  const scenario = parseScenario({ ...before, calibration });
  const buffer = await picked.arrayBuffer().catch(() => {
    throw new InputError(`${picked.name} cannot be read.`);
  });
  const added = { [file]: new Uint8Array(buffer) };
  await ask('files/checkOtherRecording', undefined, { scenario, files: { ...files, ...added } });
  if (useStudy.getState().scenario !== before)
    throw new InputError(`The study changed while ${picked.name} was read. Choose it again.`);
  fit(calibration, added);
}

/** Makes the fitted model the structure of a measured study, so that it serves other recordings without a new fit. */
export function adopt(text: string, unrecorded: number[] = []): void {
  const file = freeName(MODEL_FILE);
  const change = (draft: Scenario): void => {
    delete draft.model.structure;
    delete draft.model.damping;
    delete draft.model.stiffnessError;
    delete draft.calibration;
    delete draft.damping;
    // Their columns are only in the recording that was fitted on, which goes with the fit.
    for (const load of draft.loads.filter((_, j) => unrecorded.includes(j))) {
      delete load.column;
      delete load.unit;
    }
    draft.structure = { kind: 'file', file };
  };
  edit(change, { files: { [file]: new TextEncoder().encode(text) } });
}
