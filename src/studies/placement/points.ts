// Ways to choose points from the geometry and the mode shapes alone.
import { multiply } from '../../linalg/dense';
import { symmetricEigen } from '../../linalg/eigen';
import { columnRange, fromRows, row, transpose } from '../../linalg/matrix';
import { dot, leastBy, norm, peak, peakIndex, range } from '../../linalg/vector';
import { areParallel } from '../../structure/direction';
import { typicalSites } from '../../structure/forces';
import { distanceIn, lastPosition, sitesOf } from '../../structure/geometry';
import { onModes } from '../../structure/modal-model';
import { weightsOf } from '../../structure/readings';
import { byPosition, distanceBetween, isForce, type Site, unsigned } from '../../structure/site';
import { boxAround, coordinatesOf, type Wireframe } from '../../structure/wireframe';
import { peaksOf } from '../prepare/truth';
import type { DesignCase } from './design-case';

/** Chooses `count` of `points` (ascending), to go with those that are `taken` already. */
export type PointChoice = (
  design: DesignCase,
  points: Site[],
  count: number,
  taken?: Site[],
) => Site[];

/** A combination of modes that the points see less than this share of the best is not seen. */
const UNSEEN = 1e-12;
/** Among many points, this share of the surplus is dropped at a time. */
const DROPPED_SHARE = 0.02;

export function movingPoints({ truth, structure }: DesignCase): Site[] {
  const peaks = peaksOf(truth).displacement;
  return sitesOf(structure.geometry).filter((_, i) => peaks[i] > 0);
}

/** Where the loads act, or are first felt. */
export const loadedPoints = ({ model, structure }: DesignCase): Site[] =>
  model.loads.flatMap((site) =>
    isForce(site)
      ? typicalSites(structure, site).map(unsigned)
      : (structure.adapter.nearGround ?? []),
  );

/**
 * At equal intervals along a framework's longest side, up to the top of a height and short of the
 * ends of a span. The places take the loads' directions in turn.
 */
function evenlyOver(
  wireframe: Wireframe,
  { model: { loads } }: DesignCase,
  points: Site[],
  count: number,
  taken: Site[],
): Site[] {
  const [{ least, sides }, total] = [boxAround(wireframe), count + taken.length];
  const main = peakIndex(sides);
  const targets = range(total, 1).map((i) => ({
    share: i / (main === 2 ? total : total + 1),
    direction: loads[i % loads.length].direction ?? 'x',
  }));
  const miss = (site: Site, { share, direction }: (typeof targets)[number]): number =>
    Math.abs((Number(coordinatesOf(wireframe, site)?.[main]) - least[main]) / sides[main] - share) +
    Number(!areParallel(site.direction ?? direction, direction));
  const take = <Item>(list: Item[], size: (item: Item) => number): Item =>
    list.splice(list.indexOf(leastBy(list, size)), 1)[0];
  for (const site of taken) take(targets, (target) => miss(site, target));
  const free = [...points];
  return targets.map((target) => take(free, (site) => miss(site, target)));
}

/** At equal intervals, ending at the top. Each taken point stands in for the place nearest to it. */
export const evenlySpaced: PointChoice = (design, points, count, taken = []) => {
  const { wireframe } = design.structure.geometry;
  if (wireframe) return evenlyOver(wireframe, design, points, count, taken);
  const takeNearest = (list: Site[], target: Site): Site => {
    const nearest = list.reduce((a, b) =>
      distanceBetween(b, target) <= distanceBetween(a, target) ? b : a,
    );
    return list.splice(list.indexOf(nearest), 1)[0];
  };
  const all = [...points, ...taken].sort(byPosition);
  const total = count + taken.length;
  const places = range(total, 1).map((i) => all[Math.round((i * all.length) / total) - 1]);
  for (const at of taken) takeNearest(places, at);
  const free = [...points];
  return places.map((place) => takeNearest(free, place));
};

/** What a sensor at each site reads of the lowest modes, one mode for each sensor. */
function modesSeenAt(
  { model, structure }: DesignCase,
  sites: Site[],
  sensors: number,
): Map<Site, Float64Array> {
  const modes = columnRange(model.basis, 0, Math.min(sensors, model.modeCount));
  return new Map(
    sites.map((site) => {
      const kind = site.member !== undefined && !site.direction ? 'strain' : 'displacement';
      return [site, onModes(weightsOf(structure, { kind, ...site }), modes)];
    }),
  );
}

/**
 * QR with column pivoting on the modes' shapes: takes the point at which most of them is left, and
 * projects that out of the rest. Once the modes are used up, it starts again on the other points.
 */
export const pivoted: PointChoice = (design, points, count, taken = []) => {
  const seenAt = modesSeenAt(design, [...points, ...taken], count + taken.length);
  const chosen: Site[] = [];
  for (let first = taken; chosen.length < count; first = []) {
    const free = points.filter((site) => !chosen.includes(site));
    const left = new Map(
      [...first, ...free].map((site) => [site, Float64Array.from(seenAt.get(site) ?? [])]),
    );
    const sizes = (): number[] => free.map((site) => norm(left.get(site) ?? []) ** 2);
    const unseen = UNSEEN * peak(sizes());
    const projectOut = (site: Site): void => {
      const pivot = Float64Array.from(left.get(site) ?? []);
      const size = dot(pivot, pivot);
      if (size <= unseen) return;
      for (const shape of left.values()) {
        const share = dot(shape, pivot) / size;
        pivot.forEach((value, mode) => (shape[mode] -= share * value));
      }
    };
    first.forEach(projectOut);
    if (unseen === 0) return [...chosen, ...free.slice(0, count - chosen.length)];
    while (chosen.length < count && peak(sizes()) > unseen) {
      chosen.push(free[peakIndex(sizes())]);
      projectOut(chosen[chosen.length - 1]);
    }
  }
  return chosen;
};

/**
 * Kammer's effective independence: drops the point that adds least to the independence of the
 * lowest modes, one mode for each sensor, until `count` are left.
 */
export const effectivelyIndependent: PointChoice = (design, points, count, taken = []) => {
  const seenAt = modesSeenAt(design, [...points, ...taken], count + taken.length);
  let kept = points;
  while (kept.length > count) {
    const shapes = fromRows([...kept, ...taken].map((site) => seenAt.get(site) ?? []));
    const { values, vectors } = symmetricEigen(multiply(transpose(shapes), shapes));
    const weights = values.map((value) => (value > UNSEEN * peak(values) ? 1 / value : 0));
    const rotated = multiply(shapes, transpose(vectors));
    // The diagonal of Z (Zᵀ Z)⁻¹ Zᵀ
    const shares = kept.map((_, i) =>
      dot(
        row(rotated, i).map((entry) => entry ** 2),
        weights,
      ),
    );
    const order = range(kept.length).sort((a, b) => shares[a] - shares[b]);
    const dropped = new Set(order.slice(0, Math.ceil(DROPPED_SHARE * (kept.length - count))));
    kept = kept.filter((_, i) => !dropped.has(i));
  }
  return kept;
};

/** Points that stand for all the rest. Those of an uploaded model are in no order of position. */
export function spreadPoints(design: DesignCase, points: Site[], count: number): Site[] {
  if (points.length <= count) return points;
  // A strain and a movement are in different units, so members and nodes are chosen apart.
  const [members, others] = [true, false].map((is) =>
    points.filter(({ member }) => (member !== undefined) === is),
  );
  if (members.length > 0 && others.length > 0)
    return [others, members].flatMap((some) => spreadPoints(design, some, Math.ceil(count / 2)));
  return (design.structure.geometry.line ? evenlySpaced : effectivelyIndependent)(
    design,
    points,
    count,
  );
}

/** At the loads, then next to them: where the unbiased methods are likeliest to apply. */
export const nearTheLoads: PointChoice = (design, points, count) => {
  const loaded = loadedPoints(design);
  const { geometry } = design.structure;
  const counted = geometry.wireframe ? Number.MAX_VALUE : points.length;
  const farthest = geometry.scale.continuous ? lastPosition(geometry) : counted;
  const distance = (site: Site): number =>
    Math.min(...loaded.map((load) => distanceIn(geometry, site, load)), farthest);
  return points.toSorted((a, b) => distance(a) - distance(b)).slice(0, count);
};
