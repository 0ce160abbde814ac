// A place on a structure. It needs no structure to be named, compared or stored.
import { axisShares, type Direction, directionKey } from './direction';

/** As a scenario writes it. */
export interface Site<At = number> {
  /** A floor or point, from 1. */
  at?: At;
  /** Metres along a beam. */
  x?: number;
  /** Of a framework, by name. On an uploaded model it names a point, until that has been numbered. */
  node?: string;
  member?: string;
  /** On a member, from 0 at its start to 1 at its end. */
  along?: number;
  direction?: Direction;
}

export type WeightedSite = Site & { weight: number };

/** A load may also act through the ground, or be shared among many places. */
export interface LoadSite extends Site<number | 'ground'> {
  spread?: 'uniform' | WeightedSite[];
}

export const GROUND: LoadSite = { at: 'ground' };
export const isGround = ({ at }: LoadSite): boolean => at === 'ground';
export const isForce = (site: LoadSite): boolean => !isGround(site);
export const isPointForce = <One extends LoadSite>(site: One): site is One & Site =>
  isForce(site) && !site.spread;

const SITE_FIELDS = ['at', 'x', 'node', 'member', 'along', 'direction', 'spread'] as const;

/** Just the fields that place a load or a sensor. A combination has none. */
export function siteFields<At>(one: Site<At>): Site<At> {
  const site: Record<string, unknown> = {};
  for (const field of SITE_FIELDS) {
    if ((one as LoadSite)[field] !== undefined) site[field] = (one as LoadSite)[field];
  }
  return site;
}

/** All of a load or a sensor but its place. */
export const withoutSite = <One extends LoadSite>(one: One): One =>
  Object.fromEntries(
    Object.entries(one).filter(([field]) => !SITE_FIELDS.some((placing) => placing === field)),
  ) as One;

export const isSited = ({ at, x, node, member }: LoadSite): boolean =>
  (at ?? x ?? node ?? member) !== undefined;

/** The field that says where it is, for a message. */
export const placingField = (site: LoadSite): string =>
  SITE_FIELDS.find((field) => field !== 'direction' && site[field] !== undefined) ?? 'at';

type Sited<At = number> = Site<At> & { weights?: Site[] };

/** A combination counts as being at its first term. */
export const siteOf = <At>(one: Sited<At>): Site<At | number> =>
  siteFields<At | number>(one.weights?.[0] ?? one);

/** A floor, a point or a place on a beam as one number. A framework's sites need `positionIn`. */
export function positionOf<At = number>({ at, x, weights }: Sited<At>): At | number {
  return x ?? at ?? (weights ? positionOf(weights[0]) : 0);
}

/** A floor, a point or a place on a beam that is written in the same way, at another position. */
export const movedTo = ({ x }: LoadSite, position: number): Site =>
  x === undefined ? { at: position } : { x: position };

/**
 * The short form, as in `d3`, `s@2.5`, `a@L4:z` and `s@L3L4`. Noise is seeded from it, so it must
 * never change.
 */
export function siteKey({ at, x, node, member, along, direction }: LoadSite): string {
  const place = x ?? node ?? member;
  const key =
    (place === undefined ? `${at}` : `@${place}`) + (along === undefined ? '' : `:${along}`);
  return direction ? `${key}:${directionKey(direction)}` : key;
}

export const sameSite = (a: LoadSite, b: LoadSite): boolean =>
  a.at === b.at &&
  a.x === b.x &&
  a.node === b.node &&
  a.member === b.member &&
  a.along === b.along &&
  (a.direction && directionKey(a.direction)) === (b.direction && directionKey(b.direction)) &&
  (a.spread === b.spread || JSON.stringify(a.spread) === JSON.stringify(b.spread));

/** The same place and line of action, with the sign taken off an axis. */
export function unsigned<One extends LoadSite>(site: One): One {
  const [along, another] = site.direction ? axisShares(site.direction) : [];
  return along && !another ? { ...site, direction: along[0] } : site;
}

export const includesSite = (sites: readonly LoadSite[], site: LoadSite): boolean =>
  sites.some((other) => sameSite(other, site));
export const distinctSites = (sites: Site[]): Site[] => [
  ...new Map(sites.map((site) => [siteKey(site), site])).values(),
];

/** Pads each run of digits, so that L2 comes before L10 in every locale. */
const sortKey = (one: Sited): string =>
  siteKey(siteOf(one)).replace(/\d+/g, (digits) => digits.padStart(12, '0'));

/** Sites that have names go by those. */
export function byPosition(a: Sited, b: Sited): number {
  const ahead = positionOf(a) - positionOf(b);
  if (ahead !== 0 || positionOf(a) !== 0) return ahead;
  const [first, second] = [sortKey(a), sortKey(b)];
  return Number(first > second) - Number(first < second);
}

/** In floors, points or metres along a beam. A framework's sites need `distanceIn`. */
export const distanceBetween = (a: Sited, b: Sited): number =>
  Math.abs(positionOf(a) - positionOf(b));
