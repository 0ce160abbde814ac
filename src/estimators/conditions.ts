import { Refusal } from '../errors';
import { multiply } from '../linalg/dense';
import type { Matrix } from '../linalg/matrix';
import { methodRef, say } from '../messages';
import { type LinearSystem, sizesOf, type VaryingSystem } from './system';
import { directResponse, loadScales, visibleLoads } from './visibility';
import { whitening } from './whitening';

export const countOf = (count: number, noun: string): string =>
  `${count} ${noun}${count === 1 ? '' : 's'}`;

/** `visibleLoads` for one of a system's responses to its loads, such as H or CG + H. */
export function visibleIn(system: LinearSystem, response: Matrix): ReturnType<typeof visibleLoads> {
  const { W } = whitening(system.R);
  return visibleLoads(multiply(W, response), loadScales(system.dynamics, W));
}

export function feedthroughRank(system: LinearSystem): number {
  return visibleIn(system, system.dynamics.H).rank;
}

export function requireSensorPerLoad(system: VaryingSystem): void {
  const { m, d } = sizesOf(system);
  if (d >= m) return;
  throw new Refusal(
    say`It needs a sensor for each load (d ≥ m), but has ${countOf(d, 'sensor')} for ${m} loads. Add sensors, or use ${methodRef('latent')}.`,
  );
}

export function requireLoadsSeenAtOnce(system: LinearSystem): void {
  const { m } = sizesOf(system);
  const { rank } = visibleIn(system, directResponse(system.dynamics));
  if (rank === m) return;
  throw new Refusal(
    `It needs CG + H of rank ${m}, but the rank is ${rank}: the sensors do not see every load within one step.`,
  );
}

export function requireFeedthrough(system: LinearSystem): void {
  if (feedthroughRank(system) > 0) return;
  throw new Refusal(
    'It needs direct feedthrough, but H = 0: no accelerometer feels the load at once.',
  );
}
