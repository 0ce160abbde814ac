// What can be said of the cost of a layout that was not chosen from the catalogue.
import { listed } from '../../../messages';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Sensor } from '../../../scenario/schema';
import { SENSOR_KINDS, type SensorKind } from '../../../structure/quantities';
import type { Measured } from '../../placement/types';
import { plural } from './words';

type Costed = Pick<Measured, 'sensors' | 'cost'>;

/** A layout that is kept costs nothing, wherever its sensors came from. */
function unlistedIn({ sensors, cost }: Costed, { catalogue }: PlacementRequest): Sensor[] {
  if (!catalogue || cost === 0) return [];
  return sensors.filter(
    ({ kind, instrument, holdOut }) =>
      !holdOut && !catalogue.some((one) => one.kind === kind && one.name === instrument),
  );
}

function unpricedKinds(layout: Costed, request: PlacementRequest): SensorKind[] {
  const { catalogue = [], prices = {} } = request;
  const unlisted = unlistedIn(layout, request);
  return SENSOR_KINDS.filter(
    (kind) =>
      unlisted.some((one) => one.kind === kind) &&
      !catalogue.some((one) => one.kind === kind) &&
      prices[kind] === undefined,
  );
}

/** It is `guessed` from the prices of other instruments, or `unknown` where a kind has no price at all. */
export function standingOfCost(
  layout: Costed,
  request: PlacementRequest = {},
): 'known' | 'guessed' | 'unknown' {
  if (unlistedIn(layout, request).length === 0) return 'known';
  return unpricedKinds(layout, request).length > 0 ? 'unknown' : 'guessed';
}

/** Empty where every sensor is from the catalogue. */
export function unlistedRemark(own: Costed, request: PlacementRequest = {}): string {
  if (standingOfCost(own, request) === 'known') return '';
  const lacking = unpricedKinds(own, request);
  const noise = 'Those of your sensors that are not from the catalogue keep their own noise';
  return lacking.length > 0
    ? `${noise}. It lists ${listed(lacking.map((kind) => `no ${plural(kind)}`))}, so the cost of your layout is not known.`
    : `${noise}, and are priced as its cheapest of their kind.`;
}
