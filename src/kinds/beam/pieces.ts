// An element that spans a change of section. Its shapes are its own exact deflections under forces at
// its ends, so a segment too short for an element still bends and weighs as much as it should.
import { sum } from '../../linalg/vector';
import { GAUSS } from '../hermite';
import type { Element, Piece } from './mesh';

/** Points and weights for an integral over a part of the element, all in shares of its length. */
export function quadrature(
  { pieces }: Element,
  from: number = 0,
  to: number = 1,
): { share: number; weight: number; piece: Piece }[] {
  return pieces.flatMap((piece, i) => {
    const start = Math.max(from, pieces[i - 1]?.end ?? 0);
    const width = Math.min(to, piece.end) - start;
    if (width <= 0) return [];
    return GAUSS.map(({ at, weight }) => ({
      share: start + at * width,
      weight: weight * width,
      piece,
    }));
  });
}

/** ∫ g / EI from the element's start, with EI as a multiple of the element's. */
const flexed = (element: Element, g: (share: number) => number, to: number = 1): number =>
  sum(
    quadrature(element, 0, to).map(
      ({ share, weight, piece }) => (weight * g(share)) / piece.stiffness,
    ),
  );

/**
 * The moment along the element for a unit value of each degree of freedom, in units of its length and
 * its EI: level + slope · (share − centre). About the elastic centre, the two do no work on each other.
 */
function endMoments(element: Element): { centre: number; level: number[]; slope: number[] } {
  const flexibility = flexed(element, () => 1);
  const centre = flexed(element, (share) => share) / flexibility;
  const spread = flexed(element, (share) => (share - centre) ** 2);
  return {
    centre,
    level: [0, -1, 0, 1].map((value) => value / flexibility),
    slope: [1, centre, -1, 1 - centre].map((value) => value / spread),
  };
}

/** The four shapes, or a derivative of them in the share. `piece` is the one at that share. */
export function steppedShapes(
  element: Element,
  share: number,
  piece: Piece,
  order: number,
): number[] {
  const { centre, level, slope } = endMoments(element);
  return level.map((_, i) => {
    const moment = (t: number): number => level[i] + slope[i] * (t - centre);
    if (order >= 2) return (order === 2 ? moment(share) : slope[i]) / piece.stiffness;
    if (order === 1) return Number(i === 1) + flexed(element, moment, share);
    return [1, share, 0, 0][i] + flexed(element, (t) => moment(t) * (share - t), share);
  });
}

/** In units of the element's length and its EI. */
export function steppedStiffness(element: Element): number[][] {
  const { level, slope } = endMoments(element);
  return level.map((_, i) =>
    level.map((_, j) => (level[i] * level[j]) / level[3] + (slope[i] * slope[j]) / slope[0]),
  );
}
