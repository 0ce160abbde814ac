// Where a site goes when one structure takes the place of another.
import { leastBy, peakIndex } from '../linalg/vector';
import { type Vector, vectorOf } from '../structure/direction';
import { boundsOf, type Geometry, lastPosition, siteAt } from '../structure/geometry';
import { positionOf, type Site } from '../structure/site';
import {
  boxAround,
  canMove,
  coordinatesOf,
  jointAt,
  memberAt,
  type Wireframe,
} from '../structure/wireframe';
import type { Move } from './sites';

/** A framework's places as shares of its sides, and the side that is its span or its height. */
function proportionsOf(wireframe: Wireframe): { main: number; of(site: Site): Vector | undefined } {
  const { least, sides } = boxAround(wireframe);
  return {
    main: peakIndex(sides),
    of(site) {
      const place = coordinatesOf(wireframe, site);
      return place && vectorOf((axis) => (place[axis] - least[axis]) / sides[axis] || 0);
    },
  };
}

function onLine(to: Geometry, position: number): Site {
  const { whole, least, most } = boundsOf(to);
  return siteAt(to, Math.min(Math.max(whole ? Math.round(position) : position, least), most));
}

/** A name that is still there stays. Any other site goes to the node or member that is placed most like it. */
function ontoFramework(from: Geometry, to: Geometry, wireframe: Wireframe): Move {
  const [before, after] = [
    from.wireframe && proportionsOf(from.wireframe),
    proportionsOf(wireframe),
  ];
  // A mast is loaded across its height, and a bridge across its span.
  const across = after.main === 2 ? 'x' : 'z';
  return (site) => {
    const target = before
      ? before.of(site)
      : vectorOf((axis) => (axis === after.main ? positionOf(site) / lastPosition(from) : 0));
    if (!target) return site;
    const nearest = (sites: Site[]): Site =>
      leastBy(sites, (one) =>
        Math.hypot(...target.map((share, i) => share - Number(after.of(one)?.[i]))),
      );
    if (site.member !== undefined) {
      const members = wireframe.members.map(({ name }) => ({ ...site, member: name }));
      return memberAt(wireframe, site) ? site : nearest(members);
    }
    const joint = jointAt(wireframe, site);
    if (joint && (!site.direction || canMove(wireframe, joint, site.direction))) return site;
    for (const direction of [site.direction ?? across, across] as const) {
      const free = wireframe.joints.filter((one) => canMove(wireframe, one, direction));
      if (free.length > 0) return nearest(free.map(({ name }) => ({ node: name, direction })));
    }
    return to.nodes[0]?.site;
  };
}

/**
 * Between numbered points, a site above the new top comes down to it. Where either structure is in
 * metres, a site keeps its share of the way along.
 */
export function moveBetween(from: Geometry, to: Geometry): Move {
  if (to.wireframe) return ontoFramework(from, to, to.wireframe);
  const [before, { whole, most }] = [lastPosition(from), boundsOf(to)];
  if (from.wireframe) {
    const { main, of } = proportionsOf(from.wireframe);
    return (site) => onLine(to, +((of(site)?.[main] ?? 1) * most).toPrecision(10));
  }
  const factor = from.scale.continuous || !whole ? most / before : 1;
  return (site) => {
    const position = positionOf<number>(site);
    if (!whole && position === before) return siteAt(to, most);
    return onLine(to, factor === 1 ? position : +(position * factor).toPrecision(10));
  };
}
