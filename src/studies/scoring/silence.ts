// A method with a prior answers with a flat line where the readings say nothing. That must be said.
import { type MethodId, METHODS } from '../../estimators/methods';
import { column, type Matrix, stack, zeros } from '../../linalg/matrix';
import { respond } from '../../linalg/response';
import { mean, range, rms } from '../../linalg/vector';
import { passedShare } from '../../signals/band-pass';
import { present } from '../../signals/statistics';
import { inputHistory, type ModalResponse, outputHistory } from '../histories';
import type { PreparedStudy } from '../study';

/** An estimate smaller than this share of its own deviation is the prior's, not the readings'. */
const FAINT = 0.5;
/** Loads say little if they account for less than this share of every reading's RMS. */
const LITTLE = 0.3;
/** With noise above this share of every reading's RMS, a prior shrinks the loads by far. */
const DROWNING = 0.65;

function readingSizes({ problem: { y } }: PreparedStudy): number[] {
  return range(y.cols).map((j) => rms(present(column(y, j))));
}

function isSilent(study: PreparedStudy, response: ModalResponse, inputVariance: Matrix): boolean {
  const loads = inputHistory(response);
  const isFaint = (j: number): boolean =>
    rms(column(loads, j)) < FAINT * Math.sqrt(mean(column(inputVariance, j)));
  if (!range(loads.cols).every(isFaint) && !isDrowned(study)) return false;
  const joint = respond(study.transition, stack(zeros(1, loads.cols), loads));
  const forced = outputHistory({ ...response, joint }, study.sensors);
  return readingSizes(study).every((size, j) => rms(column(forced, j)) < LITTLE * size);
}

function isDrowned(study: PreparedStudy): boolean {
  const { setup, step, noiseLevels } = study;
  const band = setup.measurements?.band;
  const passed = Math.sqrt(band ? passedShare(step, band) : 1);
  return readingSizes(study).every((size, j) => passed * noiseLevels[j] > DROWNING * size);
}

export function silenceWarning(
  study: PreparedStudy,
  method: MethodId,
  response: ModalResponse,
  inputVariance: Matrix,
): string | undefined {
  if (['nothing', 'known'].includes(METHODS[method].assumes)) return undefined;
  const loads = study.model.loads.length > 1 ? 'the loads' : 'the load';
  const refit = 'check its units, or fit it to the readings';
  if (isSilent(study, response, inputVariance)) {
    const cause = study.recordings
      ? `Either no load acted, or the model is too far from the structure: ${refit}.`
      : 'Add a sensor nearer to where it acts, or a quieter one.';
    return `The readings say almost nothing of ${loads}, so the flat estimate is no answer. ${cause}`;
  }
  return study.recordings && isDrowned(study)
    ? `On this model, much of every reading can only be taken for noise, so the readings say little of ${loads} and the estimate is too small. The model may be far from the structure: ${refit}.`
    : undefined;
}
