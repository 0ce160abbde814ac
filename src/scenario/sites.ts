// The one visitor of the sites that a study holds, so that a change of structure leaves none behind.

import { positionIn, type Positions, siteAt } from '../structure/geometry';
import {
  isGround,
  isSited,
  type LoadSite,
  type Site,
  siteFields,
  withoutSite,
} from '../structure/site';
import type { Slot } from './ranges';
import type { Load, Scenario, Sensor } from './schema';
import type { View } from './view';

/** Undefined for a site that is gone, which takes what was there with it. */
export type Move = (site: Site) => Site | undefined;

type Placed = LoadSite & { weights?: Site[] };

const movedAll = <One extends Placed>(list: One[], move: Move): One[] =>
  list.flatMap((one) => moved(one, move) ?? []);

function moved<One extends Placed>(one: One, move: Move): One | undefined {
  const { weights, spread, direction } = one;
  if (weights) {
    const terms = movedAll(weights, move);
    return terms.length === weights.length ? { ...one, weights: terms } : undefined;
  }
  if (Array.isArray(spread)) {
    const directed = spread.map((share) => ({ ...(direction && { direction }), ...share }));
    const shares = movedAll(directed, move);
    if (shares.length === 0) return undefined;
    // The load goes on giving the direction, while all of its shares still have that one.
    return shares.every((share) => share.direction === direction)
      ? { ...one, spread: shares.map((share) => ({ ...share, direction: undefined })) }
      : { ...withoutSite(one), spread: shares };
  }
  if (isGround(one) || !isSited(one)) return one;
  const site = move(siteFields(one) as Site);
  return site && { ...withoutSite(one), ...siteFields(site) };
}

/** Of those that a move brings together, the first is kept. */
function movedApart<One extends Slot | Load>(list: One[], move: Move): One[] {
  const keyOf = (one: One): string => {
    const { kind, weights, face, weak } = one as Partial<Sensor>;
    return JSON.stringify([siteFields<unknown>(one), kind, weights, face, weak]);
  };
  const origins = new Map<string, string>();
  return list.flatMap((one) => {
    const after = moved(one, move);
    if (!after) return [];
    if (!origins.has(keyOf(after))) origins.set(keyOf(after), keyOf(one));
    return origins.get(keyOf(after)) === keyOf(one) ? [after] : [];
  });
}

/** A few fields hold a bare position, which is read on one structure and written for the other. */
export type Between = [from: Positions, to: Positions];

function movedPosition([from, to]: Between, position: number, move: Move): number | undefined {
  const site = move(siteAt(from, position));
  return site && (to.wireframe ? positionIn(to, site) || undefined : positionIn(to, site));
}

/** A candidate for a load's place is a position or a name. On a framework, it becomes a node's name. */
function movedCandidates(between: Between, list: (number | string)[], move: Move): Load['locate'] {
  const candidates = list.flatMap((one) => {
    const site = move(typeof one === 'string' ? { node: one } : siteAt(between[0], one));
    return site ? (site.node ?? positionIn(between[1], site)) : [];
  });
  return candidates.length > 0 ? [...new Set(candidates)] : true;
}

export function mapSites(scenario: Scenario, between: Between, move: Move): Scenario {
  const { loads, sensors, outputs, placement } = scenario;
  const floors = placement?.floors?.flatMap((one) => movedPosition(between, one, move) ?? []);
  const nodes = placement?.nodes?.flatMap((node) => move({ node })?.node ?? []);
  const movedLoads = (list: Load[]): Load[] =>
    movedApart(list, move).map((load) =>
      Array.isArray(load.locate)
        ? { ...load, locate: movedCandidates(between, load.locate, move) }
        : load,
    );
  const cases = placement?.cases?.map(movedLoads).filter(({ length }) => length > 0);
  return {
    ...scenario,
    loads: movedLoads(loads),
    sensors: movedApart(sensors, move),
    outputs: outputs && movedAll(outputs, move),
    placement: placement && {
      ...placement,
      fixed: placement.fixed && movedApart(placement.fixed, move),
      forbidden: placement.forbidden && movedApart(placement.forbidden, move),
      candidates: placement.candidates && movedApart(placement.candidates, move),
      cases: cases?.length ? cases : undefined,
      nodes: nodes?.length ? [...new Set(nodes)] : undefined,
      floors: floors?.length ? [...new Set(floors)] : undefined,
    },
  };
}

export function mapViewSites(view: View, between: Between, move: Move): View {
  const { point, push, layouts, selected } = view;
  const found = selected && move(selected);
  return {
    ...view,
    point: point && movedPosition(between, point, move),
    push: push && {
      ...push,
      position: push.position && movedPosition(between, push.position, move),
    },
    selected: found && between[1].wireframe && { node: found.node, member: found.member },
    layouts: layouts?.map((sensors) => movedApart(sensors, move)),
  };
}
