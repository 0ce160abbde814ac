// A wireframe as straight pieces, so that a beam can be drawn bent, and coloured along its length.
import type { Site } from './site';
import { coordinatesOf, type Wireframe } from './wireframe';

export interface Piece {
  /** Indices of two vertices, and of the member. */
  from: number;
  to: number;
  member: number;
  /** Where its middle is on the member, from 0 to 1. */
  along: number;
}

export interface Skeleton {
  /** The joints in their order, and then the places at which beams are cut. */
  vertices: Site[];
  /** x, y and z of each vertex in turn. */
  coordinates: Float64Array;
  /** Member by member, from its start. Member i has those from `firstPiece[i]` up to `firstPiece[i + 1]`. */
  pieces: Piece[];
  firstPiece: number[];
}

/** Each beam is cut into `cuts` pieces. A bar stays straight, and so whole. */
export function skeletonOf(wireframe: Wireframe, cuts: number = 1): Skeleton {
  const vertices: Site[] = wireframe.joints.map(({ name }) => ({ node: name }));
  const places = wireframe.joints.map(({ coordinates }) => coordinates);
  const [pieces, firstPiece]: [Piece[], number[]] = [[], [0]];
  wireframe.members.forEach(({ name, from: start, to: end, kind }, member) => {
    const count = kind === 'beam' ? cuts : 1;
    for (let i = 1, from = start; i <= count; i++) {
      const cut = { member: name, along: i / count };
      const to = i === count ? end : vertices.push(cut) - 1;
      if (i < count) places.push(coordinatesOf(wireframe, cut) ?? places[start]);
      pieces.push({ from, to, member, along: (i - 0.5) / count });
      from = to;
    }
    firstPiece.push(pieces.length);
  });
  return { vertices, coordinates: Float64Array.from(places.flat()), pieces, firstPiece };
}
