import type { JSX } from 'react';
import { range } from '../../linalg/vector';
import { coordinatesOf } from '../../structure/wireframe';
import type { Size, Spot } from '../../studies/present/drawing/camera';
import { isInSight, written } from '../../studies/present/drawing/paths';
import { apart, between, type Scene } from '../../studies/present/drawing/scene';
import { At, type Placed } from './marks';
import { isDense } from './Members';
import { useScene } from './scene';
import { type Obstacle, offsetOfTag } from './tag-spot';

/** In pixels: how far a node's name and sensors stand out, and how far from its place a tag may reach. */
const [AROUND_NODE, NEAR] = [26, 220];
/** The camera's buttons lie over the top right corner, at so many pixels from its side. */
const BUTTONS = range(8, 1).map((i) => 30 * i);
const SAMPLES = range(7, 1).map((i) => i / 8);

/** Of the structure at rest, so that a tag does not flit as it sways. A thicket has no clear spot to find. */
function obstaclesNear(scene: Scene, place: Spot): Obstacle[] {
  if (isDense(scene)) return [];
  const { joints, members } = scene.wireframe;
  const spots = joints.map(({ coordinates }) => scene.toScreen(coordinates));
  const onMembers = members.flatMap(({ from, to }) =>
    SAMPLES.map((share) => between(spots[from], spots[to], share)),
  );
  return [
    ...spots.map((spot) => ({ spot, radius: AROUND_NODE, cost: 2 })),
    ...onMembers.map((spot) => ({ spot, radius: 5, cost: 1 })),
  ].filter(({ spot }) => apart(spot, place) < NEAR);
}

interface TagProps {
  site: Placed;
  text: string;
  className?: string;
  /** In pixels: how far the place's own mark stands out. */
  clearance?: number;
}

/** A few words on a leader, at the clearest spot near a place. */
export function Tag({
  site,
  text,
  className = '',
  clearance = 10,
}: TagProps): JSX.Element | undefined {
  const scene = useScene();
  const point = coordinatesOf(scene.wireframe, site);
  const place = point && scene.toScreen(point);
  if (!place || !isInSight(scene.size, place)) return undefined;
  const half: Size = [Math.min(3.9 * text.length + 5, scene.size[0] / 2), 9];
  const [x, y] = offsetOfTag(place, half, scene.size, [
    { spot: place, radius: clearance, cost: 100 },
    ...BUTTONS.map((right): Obstacle => ({
      spot: [scene.size[0] - right, 16],
      radius: 18,
      cost: 20,
    })),
    ...obstaclesNear(scene, place),
  ]);
  const start = between([0, 0], [x, y], Math.min(1, 9 / Math.hypot(x, y)));
  return (
    <At site={site} className={`tag callout ${className}`}>
      <path d={`M${written(start)}L${written([x, y])}`} />
      <rect x={x - half[0]} y={y - half[1]} width={2 * half[0]} height={2 * half[1]} rx={4} />
      <text {...{ x, y }}>{text}</text>
    </At>
  );
}
