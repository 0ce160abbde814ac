// A scenario may call the points of an uploaded model by name. All that follows goes by their numbers.
import { fail } from '../errors';
import { excerpt, shortList } from '../formats/text/excerpt';
import { dot } from '../linalg/vector';
import type { Path } from '../messages';
import { areParallel, type Direction, directionKey, unitVector } from '../structure/direction';
import type { Geometry } from '../structure/geometry';
import type { LoadSite, Site } from '../structure/site';
import type { Load, Scenario } from './schema';

type Placed = LoadSite & { weights?: Site[] };

const isNamed = ({ node, weights, spread }: Placed): boolean =>
  node !== undefined || [weights, spread].some((list) => Array.isArray(list) && list.some(isNamed));

export function namesPoints({ loads, sensors, outputs = [], placement = {} }: Scenario): boolean {
  const { fixed = [], forbidden = [], candidates = [], cases = [], nodes } = placement;
  const allLoads = [...loads, ...cases.flat()];
  return (
    [...allLoads, ...sensors, ...outputs, ...fixed, ...forbidden, ...candidates].some(isNamed) ||
    allLoads.some(
      ({ locate }) => Array.isArray(locate) && locate.some((one) => typeof one === 'string'),
    ) ||
    nodes !== undefined
  );
}

/** The numbers of the points that have a name, or share a place of that name. There is at least one. */
type Finder = (name: string, direction: Direction | undefined, field: Path) => number[];

function finderIn({ nodes, names, scale }: Geometry): Finder {
  const byName = new Map(names?.map((name, i) => [name, i + 1]));
  const byJoint = new Map<string | undefined, number[]>();
  nodes.forEach(
    ({ joint }, i) => joint && byJoint.set(joint, [...(byJoint.get(joint) ?? []), i + 1]),
  );
  return (name, direction, field) => {
    if (scale.continuous)
      fail(
        field,
        `a beam has no named points, such as ${excerpt(name)}.`,
        'Give x, in metres along it.',
      );
    if (!names)
      fail(
        field,
        `this structure's ${scale.noun}s have no names, such as ${excerpt(name)}.`,
        `Give the ${scale.noun}'s number, from 1 to ${nodes.length}.`,
      );
    const own = byName.get(name);
    const found =
      (own ? [own] : byJoint.get(name)) ??
      fail(
        field,
        `no point is called ${excerpt(name)}.`,
        `Choose one of: ${shortList(names.map(excerpt))}.`,
      );
    if (!direction) return found;
    const along = found.filter((point) => {
      const { axis } = nodes[point - 1];
      return axis && dot(axis, unitVector(direction)) > 0 && areParallel(axis, direction);
    });
    if (along.length > 0) return along;
    const axes = found.flatMap((point) =>
      nodes[point - 1].axis?.some(Boolean) ? [nodes[point - 1].axis as Direction] : [],
    );
    fail(
      field,
      `${excerpt(name)} has no point that moves in ${directionKey(direction)}.`,
      axes.length > 0
        ? `Choose one of: ${axes.map(directionKey).join(', ')}.`
        : 'Remove the direction.',
    );
  };
}

/** The geometry is that of a structure which is no framework. */
export function withPointNumbers(scenario: Scenario, geometry: Geometry): Scenario {
  const find = finderIn(geometry);

  /** One for each point that its name stands for. `usual` is the direction of the load that it is a share of. */
  function atEach<One extends Placed>(one: One, field: Path, usual?: Direction): One[] {
    const { node, direction = usual, ...rest } = one;
    // The structure's adapter says that only a framework has nodes.
    if (node === undefined || (one.direction && !geometry.names)) return [one];
    const path = [...field, one.direction ? 'node' : 'at'];
    return find(node, direction, path).map((at) => ({ ...rest, at }) as One);
  }

  function numbered<One extends Placed>(one: One, field: Path, usual?: Direction): One {
    const { weights, spread, direction } = one;
    if (weights)
      return {
        ...one,
        weights: weights.map((term, i) => numbered(term, [...field, 'weights', i])),
      };
    if (Array.isArray(spread) && isNamed(one)) {
      const shares = spread.map((share, i) => numbered(share, [...field, 'spread', i], direction));
      return { ...one, spread: shares, direction: undefined };
    }
    const found = atEach(one, field, usual);
    if (found.length === 1) return found[0];
    const names = found.map(({ at }) => excerpt(`${geometry.names?.[Number(at) - 1]}`));
    fail(
      [...field, 'at'],
      `${excerpt(`${one.node}`)} has ${found.length} points.`,
      `Give a direction, or choose one of: ${shortList(names)}.`,
    );
  }

  function located(load: Load, field: Path): Load {
    const { locate, direction } = load;
    const placed = numbered(load, field);
    if (!Array.isArray(locate) || locate.every((one) => typeof one === 'number')) return placed;
    const candidates = locate.flatMap((one, j) =>
      typeof one === 'string' ? find(one, direction, [...field, 'locate', j]) : one,
    );
    return { ...placed, locate: candidates, direction: undefined };
  }

  const { loads, sensors, outputs, placement } = scenario;
  const aimedAt = placement?.nodes?.flatMap((name, i) =>
    find(name, undefined, ['placement', 'nodes', i]),
  );
  return {
    ...scenario,
    loads: loads.map((load, i) => located(load, ['loads', i])),
    sensors: sensors.map((one, i) => numbered(one, ['sensors', i])),
    outputs: outputs?.map((one, i) => numbered(one, ['outputs', i])),
    placement: placement && {
      ...placement,
      fixed: placement.fixed?.map((one, i) => numbered(one, ['placement', 'fixed', i])),
      forbidden: placement.forbidden?.flatMap((one, i) =>
        atEach(one, ['placement', 'forbidden', i]),
      ),
      candidates: placement.candidates?.map((one, i) =>
        numbered(one, ['placement', 'candidates', i]),
      ),
      cases: placement.cases?.map((list, i) =>
        list.map((load, j) => located(load, ['placement', 'cases', i, j])),
      ),
      floors: aimedAt ? [...new Set([...(placement.floors ?? []), ...aimedAt])] : placement.floors,
      nodes: undefined,
    },
  };
}
