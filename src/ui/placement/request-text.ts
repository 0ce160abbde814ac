// A placement request in words.
import { countOf } from '../../estimators/conditions';
import { shortList } from '../../formats/text/excerpt';
import { listed } from '../../messages';
import type { PlacementRequest } from '../../scenario/placement';
import { formatSlots } from '../../scenario/ranges';
import type { Scenario } from '../../scenario/schema';
import { siteAt, sitesOf } from '../../structure/geometry';
import { outputLabel, shortSiteLabel } from '../../structure/labels';
import { SENSOR_KINDS } from '../../structure/quantities';
import { distinctSites } from '../../structure/site';
import type { Outline } from '../../studies/present/views/outline';
import { figure } from '../controls/Table';
import { percent } from '../controls/text';
import { sensorName } from '../help/names';

/** The aim is a sum of δ. Times `scale`, it is in `unit`. */
export interface AimShown {
  name: string;
  scale: number;
  unit: '%' | '';
}

/** The points whose motion counts: how many they are, and in words if they are not all. */
function counted(
  { floors, nodes }: PlacementRequest,
  outline: Outline,
): { where: string; points: number } {
  if (!floors && !nodes) return { where: '', points: outline.points };
  const numbered = [...new Set(floors)].map((position) => siteAt(outline, position));
  if (!outline.wireframe) {
    const where = ` on floor${numbered.length > 1 ? 's' : ''} ${formatSlots(numbered)}`;
    return { where, points: numbered.length };
  }
  const named = new Set(nodes);
  const sites = sitesOf(outline).filter(({ node = '' }) => named.has(node));
  return {
    where: ` at ${shortList([...named, ...numbered.map((site) => shortSiteLabel(outline, site))])}`,
    points: distinctSites([...sites, ...numbered]).length,
  };
}

export function aimShown(
  { placement = {}, loads, outputs = [] }: Scenario,
  outline: Outline,
): AimShown {
  const { aim = 'all', output } = placement;
  const meanOf = (count: number, name: string): AimShown => ({
    name,
    scale: 100 / count,
    unit: '%',
  });
  if (output || aim === 'outputs') {
    const aimed = output ? outputs.slice(output - 1, output) : outputs;
    const one = aimed.length === 1;
    return meanOf(
      1,
      one ? `error in ${outputLabel(outline, aimed[0])}` : "sum of the outputs' errors",
    );
  }
  if (aim === 'input') return meanOf(loads.length, 'error in the load');
  const { where, points } = counted(placement, outline);
  if (aim !== 'all') return meanOf(points, `mean error in ${aim}${where}`);
  return { name: where ? `Σδ of the load and the motion${where}` : 'Σδ', scale: 1, unit: '' };
}

export const aimText = ({ scale, unit }: AimShown, aim: number): string =>
  unit ? percent((scale * aim) / 100) : figure(aim);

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
