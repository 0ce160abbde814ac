// The places that a request bars or fixes, and the sites that each holds.
import type { Slot } from '../../../scenario/ranges';
import { QUANTITIES } from '../../../structure/quantities';
import { type Site, siteKey, siteOf, unsigned } from '../../../structure/site';
import { jointAt, memberAt, type Wireframe } from '../../../structure/wireframe';

/** In the short form, a framework's `@3` may be a node or a member, and is neither until it is looked up. */
export function named(wireframe: Wireframe, place: Slot): Slot {
  const { x, node = x?.toString(), member = node, ...rest } = place;
  const isMember = place.kind ? QUANTITIES[place.kind].ofMember : !jointAt(wireframe, { node });
  if (isMember && memberAt(wireframe, { member })) return { ...rest, member };
  return jointAt(wireframe, { node }) ? unsigned({ ...rest, node }) : place;
}

/** The keys of the places that hold a site: itself, and on a framework its whole node or member. */
export function keysAround(site: Site): string[] {
  const { node, member } = site;
  return [...new Set([site, ...((node ?? member) ? [{ node, member }] : [])].map(siteKey))];
}

/** A place with no kind holds every kind, and a node every direction. */
export const holds = (outer: Slot, inner: Slot): boolean =>
  (outer.kind ?? inner.kind) === inner.kind &&
  keysAround(unsigned(siteOf(inner))).includes(siteKey(outer));
