// Where things go on a beam's drawing, in per cent of its box.
import type { CSSProperties } from 'react';
import type { Beam } from '../../../kinds/beam/mesh';

/** Room at each end, the middle line, and the largest sway. */
const [MARGIN, AXIS, SWAY] = [7, 50, 13];

export type Spot = [left: number, top: number];

/** A force pushes an upright beam to the right, and a level one down. */
export function spotOf({ length, upright }: Beam, x: number, sway: number = 0): Spot {
  const along = MARGIN + ((100 - 2 * MARGIN) * x) / length;
  return upright ? [AXIS + SWAY * sway, 100 - along] : [along, AXIS + SWAY * sway];
}

export const styleAt = ([left, top]: Spot): CSSProperties => ({ left: `${left}%`, top: `${top}%` });

/** Sensors nearer than this share of the length would cover one another. */
const CROWDED = 0.14;

/** Neighbours stand one behind another: each takes the first rank that no earlier neighbour has. */
export function ranksOf({ length }: Beam, positions: number[]): number[] {
  return positions.reduce<number[]>((ranks, x) => {
    const taken = ranks.filter((_, i) => Math.abs(positions[i] - x) < CROWDED * length);
    let rank = 0;
    while (taken.includes(rank)) rank++;
    return [...ranks, rank];
  }, []);
}

/** The place on the beam that is level with the pointer. */
export function placeUnder(
  { length, upright }: Beam,
  box: DOMRect,
  { clientX, clientY }: { clientX: number; clientY: number },
): number {
  const along = upright ? (box.bottom - clientY) / box.height : (clientX - box.left) / box.width;
  return Math.max(0, Math.min(length, ((100 * along - MARGIN) / (100 - 2 * MARGIN)) * length));
}

/** The pose between the points at which it is known. */
export function swayAt(points: number[], pose: ArrayLike<number> | undefined, x: number): number {
  if (pose?.length !== points.length) return 0;
  const after = Math.max(
    1,
    points.findIndex((point) => point >= x),
  );
  const share = (x - points[after - 1]) / (points[after] - points[after - 1]);
  return (1 - share) * pose[after - 1] + share * pose[after];
}

export function pathOf(beam: Beam, points: number[], pose?: ArrayLike<number>): string {
  return `M${points.map((x) => spotOf(beam, x, swayAt(points, pose, x)).join(' ')).join('L')}`;
}
