// The places along a beam at which a peak may hide from evenly spaced points.
import { range } from '../../linalg/vector';
import { positionOf, type Site } from '../../structure/site';
import type { Beam } from './mesh';

/** As a share of the length: more than rounding, and too little to change a smooth reading. */
const HAIR = 1e-7;
/** These miss the crest of a span's half wave by less than 1 %. */
const INTERVALS_IN_SPAN = 12;

/**
 * Both sides of each place where a shear, a moment or a stress can jump, and points within each span
 * of a beam that has several. A reading at such a place is that of the side before it.
 */
export function stationsAlong(
  { length, supports, segments, masses }: Beam,
  forces: Site[],
): Site[] {
  const rounded = (x: number): number => +x.toPrecision(12);
  const held = supports.map(({ x }) => x);
  const jumps = [
    ...held,
    ...segments.slice(0, -1).map(({ end }) => rounded(end)),
    ...masses.map(({ x }) => x),
    ...forces.map((force) => positionOf(force)),
  ];
  const beyond = jumps.filter((x) => x > 0).map((x) => rounded(x + HAIR * length));
  const ends = [...new Set([0, ...held, length])].sort((a, b) => a - b);
  const withinSpans = range(ends.length > 2 ? ends.length - 1 : 0).flatMap((span) =>
    range(INTERVALS_IN_SPAN - 1, 1).map((i) =>
      rounded(ends[span] + (i * (ends[span + 1] - ends[span])) / INTERVALS_IN_SPAN),
    ),
  );
  return [...jumps, ...beyond, ...withinSpans].filter((x) => x <= length).map((x) => ({ x }));
}
