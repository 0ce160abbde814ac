// A method with a prior does not drift where the sensors miss a steady load. It returns none, with
// a band that looks sure, so the result has to say what is left out.
import { type MethodId, METHODS } from '../../estimators/methods';
import { unseenWhenSteady } from '../../estimators/steady-loads';
import type { Sensor } from '../../scenario/schema';
import { describeSensor } from '../../structure/labels';
import type { LoadedStructure } from '../prepare/loaded-structure';
import { likelyCures } from './candidates';
import { type SampledModel, scaledProblem } from './scaled';

/** A load whose steady part leaves no trace in the readings. */
export interface Unseen {
  /** Which load, from 1. */
  load: number;
  message: string;
  /** One more sensor that would see it. A recording can gain none. */
  cure?: Sensor;
}

export const UNSEEN_CAVEAT =
  "The band leaves out the load's steady part, which the sensors cannot see.";

/** Left out for a method without a prior, and where the sensors see all of every load. */
export function unseenBy(
  method: MethodId,
  sampled: SampledModel & Partial<Pick<LoadedStructure, 'recordings'>>,
  sensors: readonly Sensor[],
): Unseen[] | undefined {
  const { assumes } = METHODS[method];
  if (assumes !== 'prior' && assumes !== 'random-walk') return undefined;
  const missedBy = (layout: readonly Sensor[]): boolean[] =>
    unseenWhenSteady(scaledProblem(sampled, layout));
  const unseen = missedBy(sensors).flatMap((missed, j, all): Unseen[] => {
    if (!missed) return [];
    const cure = sampled.recordings
      ? undefined
      : likelyCures(sampled, sensors).find((extra) => !missedBy([...sensors, extra])[j]);
    const finding =
      all.length > 1
        ? `These sensors cannot make out the steady part of load ${j + 1}, so only its varying part is estimated.`
        : 'These sensors cannot see a steady load, so only the varying part of the load is estimated.';
    const advice = sampled.recordings
      ? 'No method can recover the rest from this recording.'
      : `To see the rest, add ${cure ? describeSensor(sampled.structure.geometry, cure) : 'a displacement sensor at each load'}.`;
    return [{ load: j + 1, message: `${finding} ${advice}`, cure }];
  });
  return unseen.length > 0 ? unseen : undefined;
}
