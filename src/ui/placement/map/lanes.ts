// A building, a beam or a row of points has a lane of slots for each kind of sensor, side by side.
import { peak } from '../../../linalg/vector';
import { type Geometry, hasStoreys } from '../../../structure/geometry';
import { siteLabel } from '../../../structure/labels';
import type { Site } from '../../../structure/site';
import type { Staged } from '../../../structure/staged';
import { caches } from '../../../studies/execution/cache';
import type { Size, Spot } from '../../../studies/present/drawing/camera';
import { apart, type Scene } from '../../../studies/present/drawing/scene';
import type { StageProps } from '../../stage/Stage';

/** In pixels. A level lane has its title over it, and starts clear of the supports. */
const UPRIGHT = { widest: 104, least: 40, beside: 56, gap: 20 };
const LEVEL = { step: 40, gap: 34, underGround: 44 };
const LABEL = { letter: 6.2, gap: 17, longest: 130 };
const THICKEST = 22;
/** Slots that are closer than this run together, as a strip. */
export const STRIP = 10;

export interface Lanes {
  isUpright: boolean;
  /** From one lane to the next, and from one node to the next. */
  step: number;
  pitch: number;
  /** Of one slot. */
  size: Size;
  /** Across the lanes: where the structure itself starts and ends, and where the last lane ends. */
  body: [from: number, to: number];
  end: number;
  /** Without a lane, it is on the structure. */
  spotOf(site: Site, lane?: number): Spot | undefined;
}

const isLevel = ({ geometry }: Staged): boolean => geometry.line === 'span';

/** A floor goes by its bare number. */
export const rowName = (geometry: Geometry, site: Site): string =>
  hasStoreys(geometry) && !geometry.names ? `${site.at}` : siteLabel(geometry, site);

const roomForNames = caches.stageOf(1, (geometry: Geometry): number => {
  const letters = peak(geometry.nodes.map(({ site }) => rowName(geometry, site).length));
  return Math.min(LABEL.longest, LABEL.gap + LABEL.letter * letters);
});

export function roomFor(staged: Staged, lanes: number, isShaken: boolean): StageProps['room'] {
  const { geometry } = staged;
  if (isLevel(staged))
    return { top: 10, bottom: LEVEL.step * lanes + (isShaken ? LEVEL.underGround : 0) };
  const labels = roomForNames(geometry);
  return { top: 12, left: 14, right: labels + (hasStoreys(geometry) ? 0 : UPRIGHT.beside * lanes) };
}

export function lanesOf(scene: Scene, staged: Staged, count: number, isShaken: boolean): Lanes {
  const { geometry, anchorOf } = staged;
  const { spots } = scene;
  const [isUpright, isBuilding] = [!isLevel(staged), hasStoreys(geometry)];
  const across = isUpright ? 0 : 1;
  const line = spots[0][across];
  const body: Lanes['body'] = isBuilding ? [line, spots[1][0]] : [line - 6, line + 6];
  const pitch = isBuilding
    ? apart(spots[0], spots[2])
    : apart(spots[0], spots[spots.length - 1]) / (spots.length - 1) || Infinity;
  const spare = scene.size[0] - line - UPRIGHT.gap - roomForNames(geometry);
  const step = isBuilding
    ? Math.min(UPRIGHT.widest, (body[1] - body[0] - 8) / count)
    : isUpright
      ? Math.max(UPRIGHT.least, Math.min(UPRIGHT.widest, spare / count))
      : LEVEL.step;
  const start = isBuilding
    ? (body[0] + body[1] - step * count) / 2
    : line + (isUpright ? UPRIGHT.gap : LEVEL.gap + (isShaken ? LEVEL.underGround : 0));
  const length = pitch < STRIP ? pitch + 0.4 : Math.min(pitch - 3, isUpright ? THICKEST : 48);
  return {
    ...{ isUpright, step, pitch, body },
    size: isUpright ? [Math.min(step - 5, 66), length] : [length, THICKEST],
    end: Math.max(body[1], start + step * count),
    spotOf(site, lane) {
      const spot = scene.spotOf(anchorOf(site) ?? {});
      if (!spot || lane === undefined) return spot;
      return spot.with(across, start + step * (lane + 0.5)) as Spot;
    },
  };
}
