// The outlines of arrows and supports, in pixels, and where on a scene a force's arrows stand.
import { evenSample } from '../../../signals/thin';
import { AXES, type Direction, unitVector } from '../../../structure/direction';
import { isSited, type LoadSite, type Site } from '../../../structure/site';
import type { Staged } from '../../../structure/staged';
import type { Joint, Wireframe } from '../../../structure/wireframe';
import type { Lens, Spot } from './camera';
import { written } from './paths';
import type { Scene } from './scene';

/** A unit vector on the screen. A direction that faces the viewer is drawn on the slant. */
export function bearingOf({ heading }: Lens, direction: Direction): Spot {
  const vector = unitVector(direction);
  const [x, y] = heading(vector);
  const length = Math.hypot(x, y);
  const slant = Math.SQRT1_2 * Math.sign(vector[0] + vector[1] + vector[2] || 1);
  return length > 0.1 ? [x / length, y / length] : [slant, -slant];
}

/** From `tail` to `tip` pixels along a bearing. */
export function arrowPath(
  [x, y]: Spot,
  tail: number,
  tip: number,
  head: number,
  [left, top]: Spot = [0, 0],
): string {
  const at = (ahead: number, aside: number = 0): string =>
    written([left + ahead * x - aside * y, top + ahead * y + aside * x]);
  return `M${at(tail)}L${at(tip)}M${at(tip - head, 0.6 * head)}L${at(tip)}L${at(tip - head, -0.6 * head)}`;
}

const SUPPORTS = {
  clamped: 'M-11 0h22M-7 0l-4 7M-1 0l-4 7M5 0l-4 7M11 0l-4 7',
  pinned: 'M0 0l-8 13h16zM-12 13h24',
  roller: 'M0 0l-8 11h16zM-12 16h24',
};
const SPRING = 'M0 0v5l5 2l-10 4l10 4l-10 4l5 2v4M-8 25h16';
const COIL = 'M0 0a3 3 0 016 0a7 7 0 01-14 0a10 10 0 0110-10';

const degreesOf = ([x, y]: Spot): number => (180 * Math.atan2(y, x)) / Math.PI;

export interface SupportGlyph {
  d: string;
  transform?: string;
  isSpring?: true;
}

/** About the joint: below it, or beside it where it holds only sideways. */
export function supportGlyphs(scene: Scene, { fixed, sprung }: Joint): SupportGlyph[] {
  const free = scene.wireframe.plane ? AXES.filter((axis) => axis !== 'y') : AXES;
  const held = free.filter((axis) => fixed.includes(axis));
  const facing = (axis: Direction): string => `rotate(${degreesOf(bearingOf(scene, axis)) + 90})`;
  const resistsTurning = fixed.some(
    (freedom) => freedom === 'ry' || (freedom === 'rx' && !scene.wireframe.plane),
  );
  const kind = held.length < free.length ? 'roller' : resistsTurning ? 'clamped' : 'pinned';
  const glyphs: SupportGlyph[] = [];
  if (held.length > 0)
    glyphs.push({ d: SUPPORTS[kind], transform: held.includes('z') ? undefined : facing(held[0]) });
  for (const axis of free)
    if (sprung.includes(axis)) glyphs.push({ d: SPRING, transform: facing(axis), isSpring: true });
  if (sprung.some((freedom) => freedom.startsWith('r'))) glyphs.push({ d: COIL, isSpring: true });
  return glyphs;
}

/** More would hide the structure. */
const MOST_MARKED = 400;

/** Those whose supports are drawn. */
export function supportedJoints({ joints }: Wireframe): Joint[] {
  const held = joints.filter(({ fixed, sprung }) => fixed.length + sprung.length > 0);
  // A model that is held out of its plane at every joint would be all supports.
  const supported =
    held.length > MOST_MARKED
      ? held.filter(({ fixed }) => AXES.every((axis) => fixed.includes(axis)))
      : held;
  return supported.slice(0, MOST_MARKED);
}

/** A spread load is drawn at no more places than this. */
const MOST_ARROWS = 20;

function placesOf({ movements, geometry }: Staged, load: LoadSite): Site[] {
  const { spread, direction } = load;
  if (!spread) return isSited(load) ? [load as Site] : [];
  if (spread !== 'uniform') return spread.map((term) => ({ direction, ...term }));
  const way = direction && unitVector(direction);
  const points = movements.slice(0, geometry.nodes.length);
  return points
    .filter(({ axis }) => !way || axis.some((part, i) => part * way[i] !== 0))
    .map(({ site }) => ({ ...site, direction }));
}

/** Where each of a force's arrows points to, and which way. */
export function forceArrows(
  scene: Scene,
  staged: Staged,
  load: LoadSite,
): { spot: Spot; bearing: Spot }[] {
  return evenSample(placesOf(staged, load), MOST_ARROWS).flatMap((site) => {
    const anchor = staged.anchorOf(site);
    const spot = anchor && scene.spotOf(anchor);
    return spot
      ? { spot, bearing: bearingOf(scene, site.direction ?? anchor.direction ?? 'x') }
      : [];
  });
}
