// Whether the model fits the readings, and how badly if not. No method plays a part.
import { isInputError } from '../../errors';
import { fromColumns } from '../../linalg/matrix';
import { layoutName } from '../../scenario/sensors';
import { linesOf, type SpectralLines } from '../../signals/spectra/lines';
import { misfitOf } from '../calibration/misfit';
import { candidateOf } from '../calibration/problem';
import { excessOf, NOISE_ALONE, unexplainedShare } from '../calibration/recovery';
import { LARGEST_EXCESS } from '../calibration/verdict';
import { caches } from '../execution/cache';
import { isInSample } from '../prepare/fitted-model';
import { percent } from '../present/sentences/calibration';
import { sensorCheckOf } from '../sensor-check';
import { stillMisleads } from '../sensor-check/finding';
import type { PreparedStudy } from '../study';

export interface ModelCheck {
  /** `good` leaves only noise. `fair` leaves more, as every real structure does. `poor` fails. */
  grade: 'good' | 'fair' | 'poor';
  /** The RMS of what the model cannot explain, over that of the readings. */
  unexplained: number;
  /** Whether that is with the recorded loads, or with whatever loads explain the most. */
  knownLoads: boolean;
  /** Present where the model was fitted to these very readings, which flatters the figure. */
  inSample?: true;
  message: string;
}

/** Unknown loads can explain most of any reading, so far less may be left over with them. */
const POOR_SHARE = { knownLoads: 0.6, unknownLoads: 0.15 };

function checkInWords(
  { grade, unexplained, knownLoads, inSample }: Omit<ModelCheck, 'message'>,
  excess: number,
  { calibration, recordings }: PreparedStudy,
): string {
  const left = `${knownLoads ? 'With the recorded loads' : 'Whatever the loads were'}, its ${inSample ? 'in-sample ' : ''}misfit is ${percent(unexplained)} of the readings' size`;
  if (grade === 'good') return `The model fits. ${left}, which is no more than their noise.`;
  if (grade === 'fair')
    return `The model is a fair fit. ${left}, which is more than noise, so the bands may be too narrow.`;
  if (!recordings)
    return `The model does not fit. ${left}, which is ${+excess.toPrecision(2)} times what their noise would leave.`;
  if (calibration && knownLoads && !calibration.readings.loads)
    return `This linear model does not fit the recording. ${left}. It was fitted with the loads unknown: fit it with them known.`;
  if (calibration && !calibration.summary.applied)
    return `This linear model does not fit the recording. ${left}, and no fit is applied. Do not trust the estimates.`;
  return calibration
    ? `A linear model does not fit this recording. ${left}, even after calibration. The structure may have yielded or changed, or the model has the wrong form. Do not trust the estimates.`
    : `This linear model does not fit the recording. ${left}. Fit the model to the readings before trusting the estimates. If it was fitted already, the structure may have yielded or changed.`;
}

/** A faulty sensor spoils the fit of any model, so the model must not take the blame for one. */
function onSensors(grade: ModelCheck['grade'], study: PreparedStudy): string {
  const { findings = [], doubt } = sensorCheckOf(study) ?? {};
  if (grade === 'good') return '';
  if (doubt && grade === 'poor')
    return ' The cause may also be a faulty sensor, which the lab cannot tell from these readings.';
  const faulty = findings
    .filter(stillMisleads)
    .map(({ sensor }) => study.setup.sensors[sensor - 1])
    .filter(({ holdOut }) => !holdOut);
  return faulty.length > 0
    ? ` But mend ${layoutName(faulty)} first: a faulty sensor spoils the fit of any model.`
    : '';
}

function wasFittedToReadings(study: PreparedStudy): boolean {
  if (!study.recordings) return study.calibration?.summary.applied ?? false;
  return study.setup.sensors.some(({ holdOut }, i) => !holdOut && isInSample(study, 'sensors', i));
}

function linesIn({
  setup,
  recordings,
  problem,
  sensors,
  noiseLevels,
  step,
}: PreparedStudy): SpectralLines | null {
  const loads =
    recordings?.loads.every((values) => values !== null) && (recordings.loads as Float64Array[]);
  if (!loads && sensors.length <= setup.loads.length) return null;
  try {
    const lines = linesOf({
      step,
      y: problem.y,
      noiseLevels: recordings ? sensors.map(({ noise }) => noise) : noiseLevels,
      loads: loads ? fromColumns(loads) : undefined,
      band: setup.measurements?.band,
    });
    return lines.angles.length > 0 ? lines : null;
  } catch (error) {
    if (isInputError(error)) return null;
    throw error;
  }
}

/** Undefined for a simulation on its own model, and where any model would explain the readings. */
export const modelCheckOf = caches.stageOf(1, (study: PreparedStudy): ModelCheck | undefined => {
  const { recordings, wrongModel, calibration, model, sensors, setup } = study;
  const lines = recordings || wrongModel || calibration ? linesIn(study) : null;
  if (!lines) return undefined;

  const misfit = misfitOf(
    candidateOf(study, { ...setup, loads: model.loads, sensors }, lines),
    lines,
  );
  const unexplained = unexplainedShare(misfit, lines);
  const excess = excessOf(misfit, !recordings);
  const knownLoads = lines.loads !== undefined;
  // A simulation's noise is known exactly, so there a small excess is a failure.
  const poor =
    unexplained > POOR_SHARE[knownLoads ? 'knownLoads' : 'unknownLoads'] ||
    (!recordings && excess > LARGEST_EXCESS);
  // A model far from the readings can leave as much in every group, which is no sign of noise.
  const good = excess < NOISE_ALONE && !(recordings && unexplained > POOR_SHARE.knownLoads);
  const check = {
    grade: good ? 'good' : poor ? 'poor' : 'fair',
    unexplained,
    knownLoads,
    ...(wasFittedToReadings(study) && { inSample: true as const }),
  } as const;
  return { ...check, message: checkInWords(check, excess, study) + onSensors(check.grade, study) };
});
