// How a structure gives each quantity, and which it has.

import type { Fault } from '../errors';
import { type Adapter, type Reading, scaledWeights, type SiteUse, type Weights } from './adapter';
import { hasSite } from './geometry';
import {
  hasPlace,
  type Output,
  QUANTITIES,
  type QuantityKind,
  SENSOR_KINDS,
  type SensorKind,
  sitesFor,
} from './quantities';
import { isSited, type LoadSite, type Site } from './site';
import type { Structure } from './structure';

/** One site's displacement, or a weighted sum of several: how a finite-element model gives a strain. */
const displacementOf = (adapter: Adapter): Reading => ({
  weights: (_, gauge) =>
    gauge.weights?.flatMap((term) => scaledWeights(adapter.displacement(term), term.weight)) ??
    adapter.displacement(gauge),
});

/** Undefined where the structure has no such quantity. */
export const readingOf = ({ adapter }: Structure, kind: QuantityKind): Reading | undefined =>
  QUANTITIES[kind].isUniversal ? displacementOf(adapter) : adapter.readings[kind];

export const weightsOf = (structure: Structure, output: Output): Weights =>
  readingOf(structure, output.kind)?.weights(structure, output) ?? [];

/** Why the structure has no such site, or why it cannot serve for `use`. */
export function faultOfSite(
  { geometry, adapter }: Structure,
  site: LoadSite,
  use?: SiteUse,
): Fault | null {
  if (!isSited(site)) return null;
  if (!hasSite(geometry, site)) return adapter.faultOf(geometry, site as Site);
  return (use && adapter.faultOfUse?.(site as Site, use)) ?? null;
}

/** A support takes all of a force there. */
export const isHeld = ({ adapter }: Structure, site: Site): boolean =>
  adapter.displacement(site).length === 0;

/** Why the structure cannot give this output; null if it can. */
export function faultOfOutput(structure: Structure, output: Output): Fault | null {
  const [{ name, foundOn }, found] = [QUANTITIES[output.kind], readingOf(structure, output.kind)];
  if (!found) {
    const cause = `${structure.adapter.name} has no ${name}, as ${foundOn} does.`;
    return { path: ['kind'], cause, cure: 'Use a combination of displacements instead.' };
  }
  for (const [i, term] of (output.weights ?? []).entries()) {
    const fault = faultOfSite(structure, term, 'displacement');
    if (fault) return { ...fault, path: ['weights', i, ...(fault.path ?? [])] };
  }
  const misplaced = faultOfSite(structure, output, output.kind);
  const lacking = misplaced ? null : found.lack?.(structure, output);
  return misplaced ?? (lacking ? { ...lacking, path: ['kind'] } : null);
}

/** The kinds of sensor that can be put on any node or member of the structure. */
export function sensorKindsOn(structure: Structure): SensorKind[] {
  return SENSOR_KINDS.filter(
    (kind) =>
      hasPlace(kind) &&
      !faultOfOutput(structure, { kind, ...sitesFor(structure.geometry, kind)[0] }),
  );
}

/** Those that are proposed unasked. A drift sensor needs a frame across its storey, so it is not. */
export function usualSensorKinds(structure: Structure): SensorKind[] {
  return sensorKindsOn(structure).filter((kind) => !QUANTITIES[kind].ofStorey);
}
