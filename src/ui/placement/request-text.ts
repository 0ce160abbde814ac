// A placement request in words.
import { countOf } from '../../estimators/conditions';
import { listed } from '../../messages';
import { formatSlots } from '../../scenario/ranges';
import type { Scenario } from '../../scenario/schema';
import { SENSOR_KINDS } from '../../structure/quantities';
import { aimShown } from '../../studies/present/placement/reading';
import type { Outline } from '../../studies/present/views/outline';
import { sensorName } from '../help/names';

/** What was asked for, as a sentence or two. */
export function requestText(scenario: Scenario, outline: Outline): string {
  const { count, budget, prices = {}, kinds, fixed, forbidden, robust } = scenario.placement ?? {};
  const terms = [
    count !== undefined && countOf(count, 'sensor'),
    budget !== undefined && `a budget of ${budget}`,
    kinds && `only ${listed(kinds)} sensors`,
    fixed?.length && `${formatSlots(fixed)} fixed`,
    forbidden?.length && `${formatSlots(forbidden)} forbidden`,
  ].filter((term) => typeof term === 'string');
  const priced = SENSOR_KINDS.filter((kind) => (prices[kind] ?? 1) !== 1).map((kind) => {
    const name = sensorName(kind).toLowerCase();
    return `${prices[kind]} for ${/^[aeiou]/.test(name) ? 'an' : 'a'} ${name}`;
  });
  return [
    `The aim is the least ${aimShown(scenario, outline).name}`,
    robust ? ' after the loss of any one sensor' : '',
    terms.length > 0 ? `, with ${terms.join('; ')}. ` : '. ',
    priced.length > 0
      ? `The price is ${listed([...priced, '1 for any other'])}.`
      : 'Every sensor costs 1.',
  ].join('');
}
