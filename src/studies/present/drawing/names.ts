// Where the names of a scene's nodes stand.
import type { Site } from '../../../structure/site';
import { indexOfName } from '../../../structure/wireframe';
import type { Spot } from './camera';
import { bearingOf } from './glyphs';
import { isInSight } from './paths';
import type { Scene } from './scene';

/** In pixels. */
const [LETTER, LINE, CLEARANCE] = [6.2, 13, 9];
const MOST_NAMED = 80;
/** The length of a member, in pixels, under which names would hide the structure. */
const ROOMY = 34;

/** For each of the joints, the angles at which members, a support or a mark leave it. */
function spokesOf(scene: Scene, joints: number[], marked: Site[]): Map<number, number[]> {
  const { wireframe, skeleton, spots } = scene;
  const spokes = new Map(
    joints.map((i) => [i, wireframe.joints[i].fixed.length > 0 ? [1, 2] : []]),
  );
  for (const { from, to } of skeleton.pieces) {
    const angle = Math.atan2(spots[to][1] - spots[from][1], spots[to][0] - spots[from][0]);
    spokes.get(from)?.push(angle);
    spokes.get(to)?.push(angle - Math.PI * (Math.sign(angle) || -1));
  }
  for (const { node, direction = 'x' } of marked) {
    const [x, y] = bearingOf(scene, direction);
    spokes.get(indexOfName(wireframe.joints, node))?.push(Math.atan2(y, x));
  }
  return spokes;
}

/** The middle of the widest gap between them. */
function freestAngle(spokes: number[]): number {
  const sorted = spokes.toSorted((a, b) => a - b);
  let best = { gap: 0, angle: -Math.PI / 2 };
  sorted.forEach((angle, i) => {
    const gap = (sorted[i + 1] ?? sorted[0] + 2 * Math.PI) - angle;
    // Of gaps that are equal but for rounding, the first is taken, so that a name does not flit.
    if (gap > 1.15 * best.gap) best = { gap, angle: angle + gap / 2 };
  });
  return best.angle;
}

export interface Naming {
  /** Where marks stand out from nodes, each in a direction. The names keep clear of them. */
  marked?: Site[];
  /** The only nodes to name, by their indices, however little room there is. */
  only?: number[];
  /** Pixels by which they stand further out, past such marks. */
  further?: number;
}

export interface NameOptions extends Naming {
  except?: string;
  /** Whether they are bold, and stand clear of a ring. */
  isTag?: boolean;
}

export interface PlacedName {
  name: string;
  /** Of its width, in pixels. */
  half: number;
  spot: Spot;
}

/** Of the nodes in sight, if they are few: each one that covers no other. */
export function namesOn(
  scene: Scene,
  { marked = [], only, further = 0, except, isTag }: NameOptions,
): PlacedName[] | undefined {
  const {
    wireframe: { joints },
    spots,
    size,
    spacing,
    nearness,
  } = scene;
  if (!only && spacing < ROOMY) return undefined;
  const inSight = (only ?? [...joints.keys()]).filter(
    (i) => joints[i].name !== except && isInSight(size, spots[i]),
  );
  if (inSight.length > MOST_NAMED) return undefined;
  inSight.sort((a, b) => nearness(joints[b].coordinates) - nearness(joints[a].coordinates));
  const clearance = further + (isTag ? 2 * CLEARANCE : CLEARANCE);
  const named: PlacedName[] = [];
  for (const [i, spokes] of spokesOf(scene, inSight, marked)) {
    const [{ name }, angle] = [joints[i], freestAngle(spokes)];
    const half = (LETTER * name.length) / 2;
    const x = spots[i][0] + (clearance + half) * Math.cos(angle);
    const y = spots[i][1] + (clearance + LINE / 2) * Math.sin(angle);
    const isFree = named.every(
      (one) => Math.abs(y - one.spot[1]) > LINE || Math.abs(x - one.spot[0]) > half + one.half + 4,
    );
    if (isFree) named.push({ name, half, spot: [x, y] });
  }
  return named;
}
