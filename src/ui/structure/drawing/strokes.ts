// The paths of a structure's members and nodes. Each sort is one path, so that a frame is cheap to draw.
import type { Member } from '../../../structure/geometry';
import type { Layout } from './layout';

/** More slabs, or more dots in a row, would run together. */
const MOST_APART = 30;

/** Writing and parsing every digit would slow a tower's animation. */
const short = (value: number): number => Math.round(100 * value) / 100;

/** A shear frame's columns meet each slab at a right angle. */
function columns({ spots, ground, half }: Layout, { from, to }: Member): string {
  const [[x0, y0], [x, y]] = [spots[from] ?? ground, spots[to]];
  const [across, up] = [short(x - x0), short(y - y0)];
  const bend = ` ${short(y0)}c0 ${up / 2} ${across} ${up / 2} ${across} ${up}`;
  return `M${short(x0 - half)}${bend}M${short(x0 + half)}${bend}`;
}

function slab({ spots, half }: Layout, { to }: Member): string {
  const [[x, y], reach] = [spots[to], 1.06 * half];
  const isDrawn = (spots.length - 1 - to) % Math.ceil(spots.length / MOST_APART) === 0;
  return isDrawn ? `M${x - reach} ${y}H${x + reach}` : '';
}

/** It carries on from the member before, so that a bend shows no crack. */
const beam = ({ spots }: Layout, { from, to }: Member, before?: Member): string =>
  `${before?.to === from ? '' : `M${spots[from]}`}L${spots[to]}`;

/** By class name. Nodes that nothing joins are dots, and a row of them has a bar to each from its place at rest. */
export function strokesOf(layout: Layout, rest: Layout): Record<string, string> {
  const { geometry, spots, standing } = layout;
  const each = (kind: Member['kind'], draw: typeof beam): string =>
    geometry.members
      .filter((member) => member.kind === kind)
      .map((member, i, all) => draw(layout, member, all[i - 1]))
      .join('');
  if (geometry.members.length > 0) {
    const storeys = { columns: each('storey', columns), slabs: each('storey', slab) };
    return { ...storeys, beams: each('beam', beam) };
  }
  const nodes = spots.map((spot) => `M${spot}h0`).join('');
  if (!standing) return { nodes };
  const bars = spots.map(([x], i) => `M${rest.spots[i]}H${x}`).join('');
  const spine = `M${rest.spots[0]}L${rest.spots.at(-1)}`;
  return { bars: spine + bars, ...(spots.length <= MOST_APART && { nodes }) };
}
