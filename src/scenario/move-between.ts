// Where a site goes when one structure takes the place of another.
import { leastBy } from '../linalg/vector';
import { boundsOf, type Geometry, lastPosition, siteAt, sitesOf } from '../structure/geometry';
import { distanceBetween, includesSite, positionOf, type Site } from '../structure/site';
import { ontoFramework, shapeOf } from './onto-framework';
import type { Move } from './sites';

function onLine(to: Geometry, position: number): Site {
  const { whole, least, most } = boundsOf(to);
  return siteAt(to, Math.min(Math.max(whole ? Math.round(position) : position, least), most));
}

/**
 * Between numbered points, a site above the new top comes down to it. Where either structure is in
 * metres, a site keeps its share of the way along.
 */
export function moveBetween(from: Geometry, to: Geometry): Move {
  if (to.wireframe) return ontoFramework(from, to, to.wireframe);
  const [before, { whole, most }] = [lastPosition(from), boundsOf(to)];
  if (from.wireframe) {
    const { sharesOf } = shapeOf(from, from.wireframe);
    const supports = to.supports.flatMap(({ site, kind }) => (kind === 'spring' ? [] : site));
    const free = sitesOf(to).filter((site) => !includesSite(supports, site));
    return (site) => {
      const found = onLine(to, +((sharesOf(site)?.[0] ?? 1) * most).toPrecision(10));
      return includesSite(supports, found)
        ? leastBy(free, (one) => distanceBetween(one, found))
        : found;
    };
  }
  const factor = from.scale.continuous || !whole ? most / before : 1;
  return (site) => {
    const position = positionOf<number>(site);
    if (!whole && position === before) return siteAt(to, most);
    return onLine(to, factor === 1 ? position : +(position * factor).toPrecision(10));
  };
}
