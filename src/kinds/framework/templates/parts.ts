// What the templates share. A link that holds a template's numbers depends on all that they make.
import type { MemberSpec } from '../schema';

export const STEEL = { modulus: 2.1e11, density: 7850 };

type Pair = [from: string, to: string];

/** One for each pair of nodes, named after the two. */
export const membersBetween = (
  pairs: Pair[],
  like: Omit<MemberSpec, 'name' | 'from' | 'to'>,
): MemberSpec[] => pairs.map(([from, to]) => ({ name: from + to, from, to, ...like }));

/** A, B, … Z, AA, AB, from 0. */
export const lettersOf = (index: number): string =>
  (index < 26 ? '' : lettersOf(Math.floor(index / 26) - 1)) +
  String.fromCharCode(65 + (index % 26));
