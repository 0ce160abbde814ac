// Places on a structure: how a scenario writes them, and how they move.
import type { Fault } from '../errors';
import { bendingWeights } from '../kinds/beam/interpolation';
import type { LoadPosition, Structure } from './structure';

/** `at` is a floor or point, from 1. On a beam, `x` in metres stands in its place. */
export interface Place<At = number> {
  at?: At;
  x?: number;
}

/** A weighted sum of displacements, as [degree of freedom from 0, weight]. */
export type Weights = [dof: number, weight: number][];

/** A combination counts as being at its first term. */
export function positionOf<At extends LoadPosition = number>({
  at,
  x,
  weights,
}: Place<At> & { weights?: Place[] }): At | number {
  return x ?? at ?? (weights ? positionOf(weights[0]) : 0);
}

/** The inverse of `positionOf`. */
export function placeAt<At extends LoadPosition>(
  { form }: Pick<Structure, 'form'>,
  position: At,
): Place<At> {
  return form === 'beam' && position !== 'ground' ? { x: position } : { at: position };
}

/** Just the place of a load or a sensor. */
export function placeOf<At>({ at, x }: Place<At>): Place<At> {
  return { ...(at !== undefined && { at }), ...(x !== undefined && { x }) };
}

/** Why the structure has no such place; null if it has. */
export function faultOfPlace(structure: Structure, { at, x }: Place<LoadPosition>): Fault | null {
  const { beam, form, points } = structure;
  if (at === 'ground') return null;
  if (beam) {
    if (at !== undefined)
      return {
        path: ['at'],
        cause: 'a beam has no numbered points.',
        cure: 'Give x, in metres along it.',
      };
    return x === undefined || x <= beam.length
      ? null
      : { path: ['x'], cause: `${x} m is off the beam, which runs from 0 to ${beam.length} m.` };
  }
  const noun = form === 'building' ? 'floor' : 'point';
  if (x !== undefined)
    return {
      path: ['x'],
      cause: 'only a beam has places in metres.',
      cure: `Give at, the ${noun}'s number.`,
    };
  return at === undefined || at <= points.length
    ? null
    : {
        path: ['at'],
        cause: `there is no ${noun} ${at}.`,
        cure: `Choose one from 1 to ${points.length}.`,
      };
}

/** They also spread a unit force at that position over the degrees of freedom. */
export function displacementWeights({ beam }: Structure, position: number): Weights {
  return beam ? bendingWeights(beam, position, 0) : [[position - 1, 1]];
}

/** How far a position moves with a unit movement of the ground. */
export function influenceAt({ beam, influence }: Structure, position: number): number {
  return beam ? 1 : influence[position - 1];
}

export function scaledWeights(weights: Weights, factor: number): Weights {
  return weights.map(([dof, weight]) => [dof, weight * factor]);
}
