// A method with a prior answers with a flat line where the readings say nothing. That must be said.
import { type MethodId, METHODS } from '../../estimators/methods';
import { column, type Matrix, stack, subtract, zeros } from '../../linalg/matrix';
import { respond } from '../../linalg/response';
import { mean, range, rms } from '../../linalg/vector';
import { passedShare } from '../../signals/band-pass';
import { present } from '../../signals/statistics';
import { inputHistory, type ModalResponse, outputHistory } from '../histories';
import type { PreparedStudy } from '../study';
import { isFreeDecay } from '../tuning/likelihood';
import { modelCheckOf } from './model-check';

/** An estimate smaller than this share of its own deviation is the prior's, not the readings'. */
const FAINT = 0.5;
/** Loads say little if they account for less than this share of every reading's RMS. */
const LITTLE = 0.3;
/** With noise above this share of every reading's RMS, a prior shrinks the loads by far. */
const DROWNING = 0.65;

function readingSizes({ problem: { y } }: PreparedStudy): number[] {
  return range(y.cols).map((j) => rms(present(column(y, j))));
}

/** What the sensors would read of the estimated loads alone, from rest. */
function forcedReadings(study: PreparedStudy, response: ModalResponse): Matrix {
  const loads = inputHistory(response);
  const joint = respond(study.transition, stack(zeros(1, loads.cols), loads));
  return outputHistory({ ...response, joint }, study.sensors);
}

function isSilent(study: PreparedStudy, response: ModalResponse, inputVariance: Matrix): boolean {
  const loads = inputHistory(response);
  const isFaint = (j: number): boolean =>
    rms(column(loads, j)) < FAINT * Math.sqrt(mean(column(inputVariance, j)));
  if (!range(loads.cols).every(isFaint) && !isDrowned(study)) return false;
  const forced = forcedReadings(study, response);
  return readingSizes(study).every((size, j) => rms(column(forced, j)) < LITTLE * size);
}

export function isDrowned(study: PreparedStudy): boolean {
  const { setup, step, noiseLevels } = study;
  const band = setup.measurements?.band;
  const passed = Math.sqrt(band ? passedShare(step, band) : 1);
  return readingSizes(study).every((size, j) => passed * noiseLevels[j] > DROWNING * size);
}

/** On a poor model, its error can take the part that noise would. */
function isExplainedAway(study: PreparedStudy, response: ModalResponse): boolean {
  if (!study.problem.errorShape || modelCheckOf(study)?.grade !== 'poor') return false;
  const left = subtract(study.problem.y, forcedReadings(study, response));
  return readingSizes(study).every((size, j) => rms(present(column(left, j))) > DROWNING * size);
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
  // The right estimate of a load that had ended before the record began is a flat line.
  if (isFreeDecay(study.problem) && modelCheckOf(study)?.grade !== 'poor') return undefined;
  if (isSilent(study, response, inputVariance)) {
    const cause = study.recordings
      ? `Either no load acted, or the model is too far from the structure: ${refit}.`
      : 'Add a sensor nearer to where it acts, or a quieter one.';
    return `The readings say almost nothing of ${loads}, so the flat estimate is no answer. ${cause}`;
  }
  return study.recordings && (isDrowned(study) || isExplainedAway(study, response))
    ? `On this model, much of every reading can only be taken for noise or for the model's error, so the readings say little of ${loads}, and the estimate may be far too small. The model may be far from the structure: ${refit}.`
    : undefined;
}
