// The one visitor of the sites that a study holds, so that a change of structure leaves none behind.

import { boundsOf, type Geometry, lastPosition, siteAt } from '../structure/geometry';
import { isGround, isSited, type LoadSite, positionOf, type Site } from '../structure/site';
import type { Slot } from './ranges';
import type { Load, Scenario, Sensor } from './schema';
import type { View } from './view';

export type Move = (site: Site) => Site;

type Written = Pick<Geometry, 'scale'>;

function moved<One extends LoadSite & { weights?: Site[] }>(one: One, move: Move): One {
  const { at, x, ...rest } = one;
  if (isGround(one)) return one;
  return {
    ...rest,
    ...(isSited(one) && move({ at, x } as Site)),
    ...(one.weights && { weights: one.weights.map((term) => moved(term, move)) }),
  } as One;
}

/** Of those that a move brings together, the first is kept. */
function movedApart<One extends Slot | Load>(list: One[], move: Move): One[] {
  const keyOf = (one: One): string => {
    const { kind, weights, face } = one as Partial<Sensor>;
    return JSON.stringify([one.at, one.x, kind, weights, face]);
  };
  const origins = new Map<string, string>();
  return list.flatMap((one) => {
    const after = moved(one, move);
    if (!origins.has(keyOf(after))) origins.set(keyOf(after), keyOf(one));
    return origins.get(keyOf(after)) === keyOf(one) ? [after] : [];
  });
}

/** A few fields hold a bare position, which `written` says how to read. */
const movedPosition = (written: Written, position: number, move: Move): number =>
  positionOf(move(siteAt(written, position)));

export function mapSites(scenario: Scenario, written: Written, move: Move): Scenario {
  const { loads, sensors, outputs, placement } = scenario;
  const positions = (list: number[]): number[] => [
    ...new Set(list.map((position) => movedPosition(written, position, move))),
  ];
  return {
    ...scenario,
    loads: movedApart(loads, move).map((load) =>
      Array.isArray(load.locate) ? { ...load, locate: positions(load.locate) } : load,
    ),
    sensors: movedApart(sensors, move),
    outputs: outputs?.map((output) => moved(output, move)),
    placement: placement && {
      ...placement,
      fixed: placement.fixed && movedApart(placement.fixed, move),
      forbidden: placement.forbidden && movedApart(placement.forbidden, move),
      floors: placement.floors && positions(placement.floors),
    },
  };
}

export function mapViewSites(view: View, written: Written, move: Move): View {
  const { point, push, layouts } = view;
  return {
    ...view,
    point: point && movedPosition(written, point, move),
    push: push && {
      ...push,
      position: push.position && movedPosition(written, push.position, move),
    },
    layouts: layouts?.map((sensors) => movedApart(sensors, move)),
  };
}

/**
 * From one structure to another. Between numbered points, a site above the new top comes down to
 * it. Where either is in metres, a site keeps its share of the way along.
 */
export function moveBetween(from: Geometry, to: Geometry): Move {
  const [before, { whole, least, most }] = [lastPosition(from), boundsOf(to)];
  const factor = from.scale.continuous || !whole ? most / before : 1;
  return (site) => {
    const position = positionOf<number>(site);
    if (!whole && position === before) return siteAt(to, most);
    const scaled = factor === 1 ? position : +(position * factor).toPrecision(10);
    return siteAt(to, Math.min(Math.max(whole ? Math.round(scaled) : scaled, least), most));
  };
}
