// The places that the request bars or fixes, as they bear on the slots of the map.
import type { PlacementRequest } from '../../../scenario/placement';
import type { Slot as Place } from '../../../scenario/ranges';
import type { Scenario } from '../../../scenario/schema';
import type { Geometry } from '../../../structure/geometry';
import { holds, named } from '../../../studies/placement/layouts/places';

export type { Place };
export type Rule = 'forbidden' | 'fixed';

/** As the structure's own slots are written. */
export const placesOf = (
  { wireframe }: Geometry,
  request: PlacementRequest | undefined,
  rule: Rule,
): Place[] => (request?.[rule] ?? []).map((place) => (wireframe ? named(wireframe, place) : place));

function revise(
  draft: Scenario,
  geometry: Geometry,
  rule: Rule,
  drops: (place: Place) => boolean,
  added: Place[] = [],
): void {
  const places = placesOf(geometry, draft.placement, rule);
  const kept = (draft.placement?.[rule] ?? []).filter((_, i) => !drops(places[i]));
  const all = [...kept, ...added];
  draft.placement = { ...draft.placement, [rule]: all.length > 0 ? all : undefined };
}

/** Takes off each entry of the rule that holds one of the sensors. */
export function lift(draft: Scenario, geometry: Geometry, rule: Rule, sensors: Place[]): void {
  revise(draft, geometry, rule, (place) => sensors.some((one) => holds(place, one)));
}

/** Whatever the new entry makes needless or impossible goes. */
export function impose(draft: Scenario, geometry: Geometry, rule: Rule, place: Place): void {
  if (rule === 'fixed') lift(draft, geometry, 'forbidden', [place]);
  else revise(draft, geometry, 'fixed', (other) => holds(place, other));
  revise(draft, geometry, rule, (other) => holds(place, other), [place]);
}
