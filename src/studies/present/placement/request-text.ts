// A request's constraints and prices, in words.
import { shortList } from '../../../formats/text/excerpt';
import { listed } from '../../../messages';
import type { PlacementRequest } from '../../../scenario/placement';
import type { Slot } from '../../../scenario/ranges';
import { siteLabel } from '../../../structure/labels';
import { QUANTITIES, SENSOR_KINDS } from '../../../structure/quantities';
import { named } from '../../placement/layouts/places';
import { sensorName } from '../labels';
import type { Outline } from '../views/outline';
import { costText } from './reading';
import { counted, plural, present } from './words';

/** The request's places as the structure knows them. */
export const slotsOn = ({ wireframe }: Outline, slots: Slot[] = []): Slot[] =>
  slots.map((slot) => (wireframe ? named(wireframe, slot) : slot));

function slotsText(outline: Outline, slots: Slot[]): string {
  const labels = slotsOn(outline, slots).map(({ kind, ...site }) => {
    if (!kind) return siteLabel(outline, site);
    const place = QUANTITIES[kind].ofStorey ? `storey ${site.at}` : siteLabel(outline, site);
    return `${place} (${sensorName(kind).toLowerCase()})`;
  });
  return shortList(labels);
}

export function constraintTexts(request: PlacementRequest, outline: Outline): string[] {
  const { count, budget, kinds, candidates, fixed = [], forbidden = [] } = request;
  return present([
    count !== undefined && `Exactly ${counted(count, 'instrument')}.`,
    budget !== undefined && `A budget of ${costText(budget)}.`,
    (count ?? budget) === undefined && 'Neither a number of instruments nor a budget was set.',
    kinds && `Only ${listed(kinds.map(plural))}.`,
    candidates && `The choice was among ${counted(candidates.length, 'listed sensor')}.`,
    fixed.length > 0 && `Required: ${slotsText(outline, fixed)}.`,
    forbidden.length > 0 && `Barred: ${slotsText(outline, forbidden)}.`,
  ]);
}

export function priceText({ catalogue, prices = {} }: PlacementRequest): string {
  if (catalogue)
    return `The catalogue: ${shortList(catalogue.map(({ name, price }) => `${name} at ${costText(price)}`))}.`;
  const priced = SENSOR_KINDS.flatMap((kind) =>
    prices[kind] === undefined ? [] : `${prices[kind]} for ${QUANTITIES[kind].sensor.name}`,
  );
  return priced.length > 0
    ? `The price is ${listed([...priced, '1 for any other'])}.`
    : 'No prices were given, so each sensor counts as 1.';
}
