// The load that a recording shows, as a design load.
import { fail, orRefusal } from '../../../errors';
import { column, type Matrix, rowRange, stack, zeros } from '../../../linalg/matrix';
import { rms } from '../../../linalg/vector';
import { fieldRef, type Message, say } from '../../../messages';
import { present } from '../../../signals/statistics';
import { inputHistory } from '../../histories';
import { signalRms } from '../../prepare/simulated-readings';
import type { Truth } from '../../prepare/truth';
import { solveStudy } from '../../run/method-problem';
import { isFreeDecay } from '../../tuning/likelihood';
import type { Recorded } from './recorded';

/** A load is no design load if it accounts for less than this share of every reading's RMS. */
const LITTLE = 0.3;

const CASES = say`give the loads to design for in ${fieldRef('placement', 'cases')}.`;

function refuse(cause: Message, cure: string): never {
  fail(
    ['measurements'],
    say`placement needs a design load, and ${cause}`,
    say`${cure}, or ${CASES}`,
  );
}

/** By `latent` with the whole record, over the stretch. It has a first row for t = 0. */
export async function estimatedLoads({ study, parameters, stretch }: Recorded): Promise<Matrix> {
  const outcome = await orRefusal(() =>
    solveStudy(
      study,
      { method: 'latent', parameters },
      { windows: [Infinity], uncertainty: 'none', innovations: false },
    ),
  );
  if ('refused' in outcome)
    refuse(say`none can be estimated from this recording. ${outcome.refused}`, 'Mend that');
  const loads = inputHistory({ model: study.model, joint: outcome.means[0] });
  const [from, to] = stretch;
  return stack(zeros(1, loads.cols), rowRange(loads, from, to - from));
}

/** `truth` is the response to the estimated loads. */
export function requireLoadShown({ study, sensors, stretch }: Recorded, truth: Truth): void {
  const { problem } = study;
  const sizeOf = (j: number): number => rms(present(column(problem.y, j).subarray(...stretch)));
  if (sensors.some((sensor, j) => signalRms(truth, sensor) >= LITTLE * sizeOf(j))) return;
  if (isFreeDecay(problem))
    refuse(
      'this recording only dies away, so no load acted during it.',
      'Use one that has the load',
    );
  refuse(
    'the load that is estimated from this recording accounts for little of any reading. Either none acted, or the model is too far from the structure.',
    'Fit the model to the readings',
  );
}
