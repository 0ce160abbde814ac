// Where each slot lies on the screen, and which one is under the pointer or next to another.
import { dot, leastBy } from '../../../linalg/vector';
import { unitVector } from '../../../structure/direction';
import { isSpatial } from '../../../structure/geometry';
import type { SensorKind } from '../../../structure/quantities';
import { type Site, siteOf, unsigned } from '../../../structure/site';
import type { Staged } from '../../../structure/staged';
import { boxAround, coordinatesOf } from '../../../structure/wireframe';
import { caches } from '../../../studies/execution/cache';
import type { Size, Spot } from '../../../studies/present/drawing/camera';
import { bearingOf } from '../../../studies/present/drawing/glyphs';
import { apart, type Scene } from '../../../studies/present/drawing/scene';
import { type Lanes, lanesOf } from './lanes';
import type { Slot } from './slots';

export interface Mark {
  slot: Slot;
  spot: Spot;
  size: Size;
  /** The way that it points, where it reads along one direction of a node. */
  bearing?: Spot;
  /** Where that node is. */
  node?: Spot;
}

export interface Chart {
  staged: Staged;
  kinds: SensorKind[];
  /** Whether the ground moves, whose arrows need room. */
  isShaken: boolean;
}

/** In pixels: the radius of a slot in space, and the least size of a sensor in a lane. */
const RADIUS = { least: 3, most: 9.5, placed: 7.5 };
const PLACED: Size = [42, 15];
/** In radii, from a node to the middle of its slot. */
const STALK = 2;

export const standsOut = ({ state, number }: Slot): boolean =>
  state === 'placed' || number !== undefined;

export const lanesIn = (scene: Scene, { staged, kinds, isShaken }: Chart): Lanes | undefined =>
  isSpatial(staged.geometry) ? undefined : lanesOf(scene, staged, kinds.length || 1, isShaken);

function inLane(lanes: Lanes, { kinds }: Chart, slot: Slot, rank: number): Mark | undefined {
  const [first] = slot.sensors;
  const spot = lanes.spotOf(siteOf(first), kinds.indexOf(first.kind as SensorKind));
  const isStrip = lanes.pitch < 1.3 * PLACED[Number(lanes.isUpright)];
  const size: Size =
    isStrip && standsOut(slot) ? [Math.min(PLACED[0], lanes.step + 4), PLACED[1]] : lanes.size;
  return spot && { slot, size, spot: [spot[0], spot[1] + rank * size[1]] };
}

const boxOf = caches.stageOf(1, boxAround);

/** 1 where a node's direction leads away from the structure's middle, and otherwise −1. */
export function outwardSense({ wireframe }: Staged, { node, direction = 'x' }: Site): number {
  const [{ least, sides }, way] = [boxOf(wireframe), unitVector(direction)];
  const point = coordinatesOf(wireframe, { node }) ?? least;
  const fromMiddle = point.map((part, i) => part - least[i] - sides[i] / 2);
  return dot(fromMiddle, way) < 0 ? -1 : 1;
}

/** Those of one cell take turns on either side of its node, or along its member. */
function inSpace(scene: Scene, { staged }: Chart, slot: Slot, rank: number): Mark | undefined {
  const anchor = staged.anchorOf(unsigned(siteOf(slot.sensors[0]))) ?? {};
  const centre = scene.spotOf(anchor);
  if (!centre) return undefined;
  const usual = Math.max(RADIUS.least, Math.min(RADIUS.most, scene.spacing / 9));
  const radius = standsOut(slot) ? Math.max(usual, RADIUS.placed) : usual;
  const size: Size = [2 * radius, 2 * radius];
  const out = ([x, y]: Spot, by: number): Spot => [centre[0] + by * x, centre[1] + by * y];
  const side = rank % 2 === 0 ? 1 : -1;
  if (anchor.direction && slot.sensors.length === 1) {
    const sense = side * outwardSense(staged, anchor);
    const bearing = bearingOf(scene, anchor.direction).map((part) => sense * part) as Spot;
    const reach = radius * (STALK + 2.4 * (rank >> 1));
    return { slot, size, bearing, node: centre, spot: out(bearing, reach) };
  }
  const end = (anchor.member !== undefined && scene.spotOf({ ...anchor, along: 1 })) || centre;
  const length = apart(centre, end);
  const way = length > 1 ? end.map((part, i) => (part - centre[i]) / length) : [0.7, -0.7];
  return { slot, size, spot: out(way as Spot, 2.1 * radius * side * Math.ceil(rank / 2)) };
}

/** Where one slot would lie by itself. */
export function markOf(scene: Scene, chart: Chart, slot: Slot, rank = 0): Mark | undefined {
  const lanes = lanesIn(scene, chart);
  return lanes ? inLane(lanes, chart, slot, rank) : inSpace(scene, chart, slot, rank);
}

/** From the back to the front: the more a slot matters, the later it is drawn. */
export function arranged(scene: Scene, chart: Chart, slots: Slot[]): Mark[] {
  const ranks = new Map<string, number>();
  const weight = (slot: Slot): number =>
    slot.state === 'placed' ? -2 : standsOut(slot) ? -1 : (slot.factor ?? 2);
  return slots
    .toSorted((a, b) => weight(a) - weight(b))
    .flatMap((slot) => {
      const rank = ranks.get(slot.cell) ?? 0;
      ranks.set(slot.cell, rank + 1);
      return markOf(scene, chart, slot, rank) ?? [];
    })
    .reverse();
}

export const nearest = (marks: Mark[], spot: Spot): Mark =>
  leastBy(marks, (mark) => apart(mark.spot, spot));

/** A sensor under the pointer, or else the nearest slot within `reach` pixels. */
export function markAt(marks: Mark[], spot: Spot, reach: number): Mark | undefined {
  const outside = ({ spot: middle, size }: Mark): number =>
    Math.hypot(...[0, 1].map((i) => Math.max(0, Math.abs(spot[i] - middle[i]) - size[i] / 2)));
  const near = marks.filter((mark) => outside(mark) <= reach / 2);
  const under = near.filter((mark) => outside(mark) === 0);
  const first = [under.filter(({ slot }) => standsOut(slot)), under, near].find(
    ({ length }) => length > 0,
  );
  return first && nearest(first, spot);
}

/** The next one along a unit vector, keeping to the line where it can. */
export function markBeyond(marks: Mark[], from: Mark, [x, y]: Spot): Mark {
  const costOf = ({ spot }: Mark): number => {
    const [across, down] = [spot[0] - from.spot[0], spot[1] - from.spot[1]];
    const [ahead, aside] = [across * x + down * y, Math.abs(across * y - down * x)];
    return ahead > 0.5 ? ahead + 3 * aside : Infinity;
  };
  return leastBy([from, ...marks], costOf);
}
