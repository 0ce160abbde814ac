// A structure that has a shape, seen from the side on which the stage opens.
import { range } from '../../../../linalg/vector';
import { AXES, unitVector } from '../../../../structure/direction';
import type { Site } from '../../../../structure/site';
import { type Staged, stagedOf } from '../../../../structure/staged';
import { boxAround, indexOfName } from '../../../../structure/wireframe';
import { homeCamera, lensOf, type Size, type Spot } from '../../drawing/camera';
import {
  arrowPath,
  bearingOf,
  forceArrows,
  supportedJoints,
  supportGlyphs,
} from '../../drawing/glyphs';
import { namesOn } from '../../drawing/names';
import { dotsAt, pathThrough, written } from '../../drawing/paths';
import { apart, type Scene, sceneOf } from '../../drawing/scene';
import { formatNumber } from '../../labels';
import type { Outline } from '../../views/outline';
import { type Markup, markup, tenths } from '../markup';
import { Ink } from './ink';
import { type Mount, type Sheet, WIDTH } from './sheet';

/** In pixels. They leave room for the loads and the numbers. */
const MARGINS: Size = [70, 60];
const [TALLEST, FOOT] = [510, 14];
const DEPTHS = 3;
/** In pixels. Where members are shorter, their joints get no dots. */
const ROOMY = 24;

function sceneFor({ wireframe, skeleton, movements }: Staged, leastHeight: number): Scene {
  const box = boxAround(wireframe);
  const seenOn = (height: number): Scene =>
    sceneOf(lensOf(homeCamera(box, movements), box, [WIDTH, height], MARGINS), wireframe, skeleton);
  const { heading, scale } = seenOn(TALLEST);
  const rise = AXES.reduce(
    (total, axis, i) => total + scale * box.sides[i] * Math.abs(heading(unitVector(axis))[1]),
    0,
  );
  return seenOn(Math.max(leastHeight, Math.min(TALLEST, Math.ceil(rise) + 2 * MARGINS[1])));
}

/** Those behind are thinner and fainter. Height is left out of that, or a tower would fade downwards. */
function membersOf({ wireframe, skeleton, spots, nearness }: Scene, width: number): Markup[] {
  const near = wireframe.joints.map(({ coordinates: [x, y] }) => nearness([x, y, 0]));
  const [back, front] = [Math.min, Math.max].map((pick) => near.reduce((a, b) => pick(a, b)));
  const depths = wireframe.members.map(({ from, to }) => {
    const share = front > back ? ((near[from] + near[to]) / 2 - back) / (front - back) : 1;
    return Math.max(0, Math.min(DEPTHS - 1, Math.floor(DEPTHS * share)));
  });
  return range(DEPTHS).map((depth) => {
    const behind = 1 - depth / (DEPTHS - 1);
    const pieces = skeleton.pieces.filter(({ member }) => depths[member] === depth);
    return markup`<path class="members" stroke-width="${(width * (1 - 0.35 * behind)).toFixed(2)}" opacity="${(width < 1 ? 0.7 : 1) * (1 - 0.5 * behind)}" d="${pathThrough(spots, pieces)}"/>`;
  });
}

function supportsOf(scene: Scene, ink: Ink, size: number): Markup[] {
  return supportedJoints(scene.wireframe).map((joint) => {
    const [x, y] = scene.spots[indexOfName(scene.wireframe.joints, joint.name)];
    ink.addBox([x, y + 8 * size], [12 * size, 8 * size], 3);
    const glyphs = supportGlyphs(scene, joint).map(
      ({ d, transform = '' }) =>
        markup`<path class="support" transform="translate(${written([x, y])}) scale(${size}) ${transform}" d="${d}"/>`,
    );
    return markup`${glyphs}`;
  });
}

/** In the bottom left corner. An axis that faces the reader is left out. */
function axesOf({ heading }: Scene, ink: Ink): Markup[] {
  const origin: Spot = [22, ink.size[1] - 24];
  ink.addBox([origin[0] + 10, origin[1] - 10], [28, 28]);
  return AXES.flatMap((axis) => {
    const [x, y] = heading(unitVector(axis));
    const length = Math.hypot(x, y);
    if (length < 0.15) return [];
    const [bearing, tip]: [Spot, number] = [[x / length, y / length], 22 * length];
    const [left, top] = origin.map((value, i) => tenths(value + (tip + 7) * bearing[i]));
    return markup`<path class="axis" d="${arrowPath(bearing, 0, tip, 4, origin)}"/><text class="name" x="${left}" y="${top}">${axis}</text>`;
  });
}

/** The way in which the member under a site runs. A beam's joint takes that of a member beside it. */
function runOf({ wireframe, spots }: Scene, { node, member }: Site): Spot | undefined {
  const joint = indexOfName(wireframe.joints, node);
  const ends =
    wireframe.members[indexOfName(wireframe.members, member)] ??
    wireframe.members.find(({ from, to }) => from === joint || to === joint);
  const length = ends && apart(spots[ends.from], spots[ends.to]);
  if (!length) return undefined;
  return spots[ends.to].map((value, i) => (value - spots[ends.from][i]) / length) as Spot;
}

function captionOf({ wireframe, heading }: Scene, { scale }: Outline): string {
  const { sides } = boxAround(wireframe);
  const lengths = AXES.flatMap((axis, i) =>
    sides[i] > 0 ? `${+formatNumber(sides[i])} m in ${axis}` : [],
  );
  const hidden = AXES.find((axis) => Math.hypot(...heading(unitVector(axis))) < 0.15);
  const view = !hidden ? 'in parallel projection' : hidden === 'z' ? 'in plan' : 'in elevation';
  const isMeasured = lengths.length > 0 && !scale.continuous;
  return `The structure ${view}, to scale${isMeasured ? `: ${lengths.join(', ')}` : ''}.`;
}

/** A beam is named at its ends and its supports, and anything else wherever there is room. */
function namesOf(scene: Scene, ink: Ink, isBeam: boolean, marked: Site[]): Markup {
  const { joints } = scene.wireframe;
  const isLandmark = (i: number): boolean =>
    i % (joints.length - 1) === 0 || joints[i].fixed.length + joints[i].sprung.length > 0;
  const only = isBeam ? [...joints.keys()].filter(isLandmark) : undefined;
  const names = (namesOn(scene, { marked, only }) ?? []).map(({ name, half, spot }) => {
    ink.addBox(spot, [half, 5]);
    return markup`<text class="name" x="${tenths(spot[0])}" y="${tenths(spot[1])}">${name}</text>`;
  });
  return markup`${names}`;
}

/** Arrows will stand out from the nodes in `marked`, each in its direction. */
export function stagedSheet(
  outline: Outline,
  leastHeight: number,
  marked: (staged: Staged) => Site[],
): Sheet {
  const staged = stagedOf(outline);
  const scene = sceneFor(staged, leastHeight);
  const { wireframe, skeleton, spots, spacing, size } = scene;
  const isBeam = outline.scale.continuous;
  const ink = new Ink([WIDTH, size[1] + FOOT]);
  for (const { from, to } of skeleton.pieces) ink.addLine(spots[from], spots[to]);
  const joints = spots.slice(0, wireframe.joints.length);
  joints.forEach((spot) => ink.addLine(spot, spot));

  const width = isBeam ? 4.5 : Math.max(0.2, Math.min(2.2, spacing / 30));
  const isJoined = wireframe.members.length > 0;
  const dot = isJoined ? 2 * width + 1 : Math.max(1.5, Math.min(6, spacing / 3));
  const hasDots = !isJoined || (!isBeam && spacing > ROOMY);
  const masses = isBeam ? joints.filter((_, i) => wireframe.joints[i].mass > 0) : [];
  const body = markup`${supportsOf(scene, ink, isBeam ? 1 : tenths(Math.max(0.4, Math.min(1, spacing / 60))))}
    ${membersOf(scene, width)}
    ${hasDots && markup`<path class="members" stroke-width="${tenths(dot)}" d="${dotsAt(joints)}"/>`}
    <path class="members" stroke-width="13" d="${dotsAt(masses)}"/>
    ${!isBeam && axesOf(scene, ink)}${namesOf(scene, ink, isBeam, marked(staged))}`;

  function mountOf(site: Site): Mount | undefined {
    const anchor = staged.anchorOf(site);
    const spot = anchor && scene.spotOf(anchor);
    if (!spot) return undefined;
    // An uploaded point that does not say which way it moves has only a guess to show.
    const isKnown = isBeam || outline.wireframe || outline.nodes[0].axis;
    const moves = isKnown ? anchor.direction && bearingOf(scene, anchor.direction) : undefined;
    return { spot, moves, runs: runOf(scene, anchor) };
  }
  const lowest = spots.reduce((most, [, y]) => Math.max(most, y), 0);
  return {
    body,
    ink,
    caption: captionOf(scene, outline),
    mountOf,
    forceOn: (load) => forceArrows(scene, staged, load),
    groundOn: (direction = outline.line === 'span' ? 'z' : 'x') => ({
      spot: [WIDTH / 2, lowest + 36],
      bearing: bearingOf(scene, direction),
    }),
  };
}
