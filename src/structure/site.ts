// A place on a structure. It needs no structure to be named, compared or stored.

/** As a scenario writes it: `at` is a floor or point, from 1, and `x` is metres along a beam. */
export interface Site<At = number> {
  at?: At;
  x?: number;
}

/** A load may also act through the ground. */
export type LoadSite = Site<number | 'ground'>;

export const GROUND: LoadSite = { at: 'ground' };
export const isGround = ({ at }: LoadSite): boolean => at === 'ground';
export const isForce = <One extends LoadSite>(site: One): site is One & Site => !isGround(site);

/** Just the fields that place a load or a sensor. A combination has none. */
export function siteFields<At>({ at, x }: Site<At>): Site<At> {
  return { ...(at !== undefined && { at }), ...(x !== undefined && { x }) };
}

export const isSited = ({ at, x }: LoadSite): boolean => (at ?? x) !== undefined;

type Sited<At = number> = Site<At> & { weights?: Site[] };

/** A combination counts as being at its first term. */
export const siteOf = <At>(one: Sited<At>): Site<At | number> =>
  siteFields<At | number>(one.weights?.[0] ?? one);

/** The site as one number, for an axis or a field. Sites are ordered by it. */
export function positionOf<At = number>({ at, x, weights }: Sited<At>): At | number {
  return x ?? at ?? (weights ? positionOf(weights[0]) : 0);
}

/** A site that is written in the same way, at another position. */
export const movedTo = ({ x }: LoadSite, position: number): Site =>
  x === undefined ? { at: position } : { x: position };

/** The short form, as in `d3` and `s@2.5`. Noise is seeded from it, so it must never change. */
export const siteKey = ({ at, x }: LoadSite): string => (x === undefined ? `${at}` : `@${x}`);

export const sameSite = (a: LoadSite, b: LoadSite): boolean => a.at === b.at && a.x === b.x;
export const includesSite = (sites: readonly LoadSite[], site: LoadSite): boolean =>
  sites.some((other) => sameSite(other, site));
export const distinctSites = (sites: Site[]): Site[] => [
  ...new Map(sites.map((site) => [siteKey(site), site])).values(),
];
export const byPosition = (a: Sited, b: Sited): number => positionOf(a) - positionOf(b);
export const distanceBetween = (a: Sited, b: Sited): number => Math.abs(byPosition(a, b));
