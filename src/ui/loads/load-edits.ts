// How a load acts, and what the form proposes when one is added or made to act in another way.
import type { Load, Scenario } from '../../scenario/schema';
import { areParallel, AXES, directionKey } from '../../structure/direction';
import {
  GROUND,
  includesSite,
  isGround,
  isPointForce,
  type LoadSite,
  type Site,
  siteFields,
  type WeightedSite,
} from '../../structure/site';
import { canMove, jointAt } from '../../structure/wireframe';
import { likelySites } from '../places/choices';
import { newSignal, unpinLoadParameters } from '../state/edits';
import type { Places } from '../state/places';

export const ACTIONS = {
  point: 'A force at one place',
  ground: 'Ground motion',
  uniform: 'A force spread evenly',
  listed: 'A force spread over listed places',
};
export type Action = keyof typeof ACTIONS;

export function actionOf(load: LoadSite): Action {
  if (load.spread) return load.spread === 'uniform' ? 'uniform' : 'listed';
  return isGround(load) ? 'ground' : 'point';
}

/** The ground in the first direction that no load has taken. Undefined where there is none. */
export function freeGround({ axes }: Places, loads: readonly LoadSite[]): LoadSite | undefined {
  const taken = loads.filter(isGround).map(({ direction }) => direction ?? axes[0]);
  if (axes.length < 2) return taken.length === 0 ? GROUND : undefined;
  const direction = axes.find((axis) => !taken.some((other) => areParallel(other, axis)));
  return direction && taken.length < axes.length ? { ...GROUND, direction } : undefined;
}

const freeSite = (places: Places, loads: readonly LoadSite[]): Site | undefined =>
  likelySites(places).find((site) =>
    loads.every((load) =>
      site.node === undefined ? !includesSite([load], site) : load.node !== site.node,
    ),
  );

/** Two places to start from. On a framework the load has the direction, and they only name nodes. */
function firstShares(places: Places, first: Site): LoadSite {
  const { wireframe } = places;
  const { direction = AXES[0] } = first;
  const second = likelySites(places).find((site) => {
    const joint = wireframe && jointAt(wireframe, site);
    if (!joint) return !includesSite([first], site);
    return site.node !== first.node && canMove(wireframe, joint, direction);
  });
  const spread = [first, ...(second ? [second] : [])].map((site) => ({
    ...siteFields({ ...site, direction: undefined }),
    weight: 1,
  }));
  return { spread, direction: first.direction };
}

/** Where load `index` is to act in this way. It keeps its place or its direction where it can. */
export function siteActing(
  places: Places,
  loads: readonly Load[],
  index: number,
  action: Action,
): LoadSite {
  const [load, others] = [loads[index], loads.toSpliced(index, 1)];
  if (action === 'ground') return freeGround(places, others) ?? GROUND;
  const [share] = Array.isArray(load.spread) ? load.spread : [];
  const own = isPointForce(load) ? load : share && { direction: load.direction, ...share };
  const isPlaced = own && (own.at ?? own.x ?? own.node) !== undefined;
  const site = siteFields(isPlaced ? own : (freeSite(places, others) ?? likelySites(places)[0]));
  if (action === 'point') return site;
  if (action === 'listed') return firstShares(places, site);
  const direction = load.direction ?? site.direction ?? places.axes[0];
  return { spread: 'uniform', ...(places.axes.length > 1 && { direction }) };
}

/** The same load, with a direction that all its shares have written once. */
export function withCommonDirection(shares: WeightedSite[], { direction }: LoadSite): LoadSite {
  const [first, ...rest] = shares.map((share) => share.direction ?? direction);
  if (!first || !rest.every((one) => one && directionKey(one) === directionKey(first)))
    return { spread: shares, direction };
  const spread = shares.map((share) => ({
    ...siteFields({ ...share, direction: undefined }),
    weight: share.weight,
  }));
  return { spread, direction: first };
}

/** After ground motion comes the same kind of motion in the next direction, and otherwise a force. */
export function addLoad(draft: Scenario, places: Places): void {
  const { loads, measurements } = draft;
  const last = loads[loads.length - 1];
  const [ground, force] = [freeGround(places, loads), freeSite(places, loads)];
  const site = (isGround(last) ? (ground ?? force) : (force ?? ground)) ?? GROUND;
  const like = isGround(site) && isGround(last) ? last.signal : undefined;
  // Beside another direction, the usual one needs its name.
  if (isGround(site) && site.direction)
    for (const load of loads.filter(isGround)) load.direction ??= places.axes[0];
  const signal =
    like && like.kind !== 'record'
      ? structuredClone(like)
      : newSignal(draft, like ? 'earthquake' : 'random', site);
  loads.push({ ...site, signal: measurements ? undefined : signal });
  unpinLoadParameters(draft);
}

export function removeLoad(draft: Scenario, index: number): void {
  draft.loads.splice(index, 1);
  unpinLoadParameters(draft);
}
