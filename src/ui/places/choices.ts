// What a form may offer at each place of a structure, and what it proposes.
import { leastBy } from '../../linalg/vector';
import { evenSample } from '../../signals/thin';
import type { SiteUse } from '../../structure/adapter';
import { type Axis, AXES, type Direction, vectorOf } from '../../structure/direction';
import { positionIn, siteAt, sitesOf } from '../../structure/geometry';
import { type Gauge, hasFace, QUANTITIES } from '../../structure/quantities';
import { includesSite, type Site } from '../../structure/site';
import {
  canMove,
  indexOfName,
  type Joint,
  jointAt,
  memberAt,
  type Wireframe,
} from '../../structure/wireframe';
import type { Places } from '../state/places';

export const isOnMember = (use: SiteUse): boolean =>
  use !== 'force' && Boolean(QUANTITIES[use].ofMember);

export const isBending = (use: SiteUse): boolean => use === 'moment' || use === 'shear';

/** A place between the nodes is held by the plane alone. */
export function freeAxes(wireframe: Wireframe, site: Site): Axis[] {
  const joint = jointAt(wireframe, site) ?? ({ fixed: [] as Axis[] } as Joint);
  return AXES.filter((axis) => canMove(wireframe, joint, axis));
}

export interface PlaceOption {
  name: string;
  field: 'node' | 'member';
}

/** A force acts at a node. Motion can also be read between the nodes, on a member. */
export function placeOptions(wireframe: Wireframe, use: SiteUse): PlaceOption[] {
  const nodes = wireframe.joints
    .filter((joint) => !isOnMember(use) && AXES.some((axis) => canMove(wireframe, joint, axis)))
    .map(({ name }): PlaceOption => ({ name, field: 'node' }));
  const members = wireframe.members
    .filter(({ kind }) => use !== 'force' && (kind === 'beam' || !isBending(use)))
    .map(({ name }): PlaceOption => ({ name, field: 'member' }));
  return [...nodes, ...members];
}

/** Why the node or member of this name is not among the options. Undefined if there is none. */
export function whyNotOffered(
  wireframe: Wireframe,
  use: SiteUse,
  name: string,
): string | undefined {
  const [joint, member] = [
    jointAt(wireframe, { node: name }),
    memberAt(wireframe, { member: name }),
  ];
  if (isOnMember(use)) {
    if (member) return `Member ${name} is a bar, which carries an axial force alone.`;
    return joint && `${name} is a node, and this is read on a member.`;
  }
  if (joint) return `Node ${name} is held in every direction.`;
  return member && `${name} is a member, and a force acts at a node.`;
}

/** The planes of bending in which a quantity can be read on a member: `true` is the weak one. */
export function bendingPlanes({ framework }: Places, use: SiteUse, { member }: Site): boolean[] {
  const found = framework?.members[indexOfName(framework.members, member)];
  if (!framework || !found || found.kind === 'bar' || use === 'force') return [];
  // A plane framework bends about the weak axis only if a section is turned.
  const planes = framework.plane && !found.up ? [false] : [false, true];
  if (isBending(use)) return planes;
  const { fibre, weakFibre } = framework.sections[found.section] ?? {};
  return hasFace(use) ? planes.filter((weak) => (weak ? weakFibre : fibre)) : [];
}

/** `wanted` with the fields that its member takes for this quantity, and no others. */
function onMember(places: Places, use: SiteUse, { member, along, face, weak }: Gauge): Gauge {
  const planes = bendingPlanes(places, use, { member });
  if (planes.length === 0 || !(isBending(use) || face)) return { member };
  const isWeak = planes.includes(Boolean(weak)) ? weak : planes[0];
  return {
    member,
    along: along ?? 0,
    ...(!isBending(use) && { face }),
    ...(isWeak && { weak: true }),
  };
}

function freeDirection(wireframe: Wireframe, site: Site): Direction | undefined {
  const [joint, axes] = [jointAt(wireframe, site), freeAxes(wireframe, site)];
  const { direction } = site;
  return direction && (!joint || canMove(wireframe, joint, direction)) ? direction : axes.at(0);
}

/** The site at the node or member that `wanted` names, with as much of the rest as can be kept. */
export function completed(places: Places, use: SiteUse, wanted: Gauge): Gauge {
  const { wireframe } = places;
  const { node, member, along = 0.5 } = wanted;
  if (!wireframe) return wanted;
  if (isOnMember(use)) return onMember(places, use, wanted);
  const direction = freeDirection(wireframe, wanted);
  return node === undefined ? { member, along, direction } : { node, direction };
}

const MOST_SUPPORTS_COMPARED = 50;

/** Those that carry a mass come first, and of them the farthest from a support, across the way to it. */
function liveliestFirst(wireframe: Wireframe): Site[] {
  const held = wireframe.joints.filter(({ fixed, sprung }) => fixed.length + sprung.length > 0);
  const supports = evenSample(
    held.length > 0 ? held : [wireframe.joints[0]],
    MOST_SUPPORTS_COMPARED,
  );
  const ranked = wireframe.joints.map(({ name: node, coordinates, mass }) => {
    const [x, y, z] = leastBy(
      supports.map((support) => vectorOf((i) => coordinates[i] - support.coordinates[i])),
      (way) => Math.hypot(...way),
    );
    const across = Math.abs(z) > Math.hypot(x, y) ? 'x' : 'z';
    const direction = freeDirection(wireframe, { node, direction: across });
    return { site: { node, direction }, isLoaded: Number(mass > 0), reach: Math.hypot(x, y, z) };
  });
  return ranked
    .filter(({ site }) => site.direction)
    .sort((a, b) => b.isLoaded - a.isLoaded || b.reach - a.reach)
    .map(({ site }) => site);
}

const ranked = new WeakMap<Wireframe, Site[]>();

/** Where a force or a sensor of motion can go, with the likeliest place first. */
export function likelySites(places: Places): Site[] {
  const { wireframe, supports } = places;
  if (wireframe && !ranked.has(wireframe)) ranked.set(wireframe, liveliestFirst(wireframe));
  if (wireframe) return ranked.get(wireframe) as Site[];
  const held = supports.flatMap(({ site, kind }) => (kind === 'spring' ? [] : site));
  return sitesOf(places)
    .filter((site) => !includesSite(held, site))
    .reverse();
}

/** A named point of an uploaded model has its number too. */
export const positionAmong = (places: Places, site: Site): number =>
  site.node !== undefined && !places.wireframe
    ? (places.names?.indexOf(site.node) ?? -1) + 1
    : positionIn(places, site);

/** A site that can serve for `use`: the first of `wanted` that the structure has, or else a likely one. */
export function usableSite(places: Places, use: SiteUse, wanted: Gauge[]): Gauge {
  const { wireframe, bounds } = places;
  if (!wireframe) {
    const found = wanted.find(({ at, x }) => (at ?? x) !== undefined);
    const position = Math.min(found ? positionAmong(places, found) : Infinity, bounds.most);
    return siteAt(places, bounds.whole ? Math.max(1, Math.round(position)) : position);
  }
  const options = placeOptions(wireframe, use);
  const isOffered = (site: Gauge): boolean =>
    options.some(({ name, field }) => site[field] === name) &&
    (isOnMember(use) || site.direction !== undefined);
  const usual = isOnMember(use) ? { member: options[0]?.name } : likelySites(places)[0];
  return completed(places, use, wanted.find(isOffered) ?? usual ?? {});
}
