// The load that a recording shows, as a design load.
import { fail, orRefusal } from '../../../errors';
import { type Matrix, rowRange, stack, zeros } from '../../../linalg/matrix';
import { fieldRef, type Message, say } from '../../../messages';
import { inputHistory } from '../../histories';
import { signalRms } from '../../prepare/simulated-readings';
import type { Truth } from '../../prepare/truth';
import { solveStudy } from '../../run/method-problem';
import { isDrowned } from '../../scoring/silence';
import { isFreeDecay } from '../../tuning/likelihood';
import type { Recorded } from './recorded';

/** The shares of some reading's RMS that an estimate must account for: to serve as it is, and to serve at all. */
const SHARE = { most: 0.5, least: 0.1 };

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

/**
 * The factor by which the estimate falls short, given the response to it. It is 1 unless most of the
 * motion was taken for the model's error, as it may be with few sensors.
 */
export function shortfallOf({ study, sensors, sizes }: Recorded, response: Truth): number {
  const share = Math.max(
    ...sensors.map((sensor, j) => signalRms(response, sensor) / sizes[j] || 0),
  );
  if (share >= SHARE.most) return 1;
  if (isFreeDecay(study.problem))
    refuse(
      'this recording only dies away, so no load acted during it.',
      'Use one that has the load',
    );
  if (share >= SHARE.least && !isDrowned(study)) return 1 / share;
  refuse(
    "this recording shows none: on this model, most of every reading can only be taken for noise or for the model's error.",
    'If a load did act, fit the model to the readings',
  );
}
