// How an aim is named, and in what unit it is shown.
import { shortList } from '../../../formats/text/excerpt';
import type { PlacementRequest } from '../../../scenario/placement';
import { formatSlots } from '../../../scenario/ranges';
import type { Scenario } from '../../../scenario/schema';
import { siteAt, sitesOf } from '../../../structure/geometry';
import { outputLabel, shortSiteLabel } from '../../../structure/labels';
import { distinctSites } from '../../../structure/site';
import { formatNumber } from '../labels';
import { percent } from '../shares';
import type { Outline } from '../views/outline';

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
  const { aim = 'all', output, cases = [loads] } = placement;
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
  if (aim === 'input') {
    const [{ length }] = cases;
    // Which case is worst differs between layouts, so a mean needs as many loads in each.
    return cases.every((one) => one.length === length)
      ? meanOf(length, 'error in the load')
      : meanOf(1, "sum of the loads' errors");
  }
  const { where, points } = counted(placement, outline);
  if (aim !== 'all') return meanOf(points, `mean error in ${aim}${where}`);
  return { name: where ? `Σδ of the load and the motion${where}` : 'Σδ', scale: 1, unit: '' };
}

export const aimText = ({ scale, unit }: AimShown, aim: number): string =>
  unit ? percent((scale * aim) / 100) : formatNumber(aim);
