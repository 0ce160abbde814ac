import { messageFor, Refusal } from '../../errors';
import { type MethodId, METHODS } from '../../estimators/methods';
import { shortestWindow } from '../../estimators/solve';
import type { Message } from '../../messages';
import type { Sensor } from '../../scenario/schema';
import { describeSensor } from '../../structure/labels';
import { ANY_PARAMETERS, withParameters } from '../tuning/parameters';
import { likelyCures } from './candidates';
import { type SampledModel, scaledProblem } from './scaled';

/** The rank condition that the method fails on this layout, or null if it applies. */
export function obstacleTo(
  method: MethodId,
  sampled: SampledModel,
  sensors: readonly Sensor[],
): Message | null {
  try {
    shortestWindow(
      METHODS[method],
      withParameters(scaledProblem(sampled, sensors), ANY_PARAMETERS),
    );
    return null;
  } catch (error) {
    if (error instanceof Refusal) return messageFor(error.fault);
    throw error;
  }
}

/** The one change of sensors that would let a method apply, as a sentence; undefined if none is found. */
export function cureFor(
  method: MethodId,
  sampled: SampledModel,
  sensors: readonly Sensor[],
): string | undefined {
  if (obstacleTo(method, sampled, sensors) === null) return undefined;
  const applies = (layout: Sensor[]): boolean =>
    layout.length > 0 && obstacleTo(method, sampled, layout) === null;
  const added =
    !sampled.recordings &&
    likelyCures(sampled, sensors).find((extra) => applies([...sensors, extra]));
  if (added) return `It would run with ${describeSensor(sampled.structure.geometry, added)}.`;
  const removed = sensors.find((sensor) => applies(sensors.filter((other) => other !== sensor)));
  return removed
    ? `It would run without ${describeSensor(sampled.structure.geometry, removed)}.`
    : undefined;
}
