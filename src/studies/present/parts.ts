// A framework's tested parts, as the page and the command list them.
import type { Part } from '../../structure/parts';
import type { TestedPart } from '../calibration/parts/found';

const MOST_MEMBERS = 32;

export const partLabel = ({ kind, name }: Part): string =>
  kind === 'member' ? name : `${kind === 'group' ? 'Group' : 'Section'} “${name}”`;

export function markOf(part: TestedPart): 'weaker' | 'suspect' | 'undetermined' | undefined {
  if (part.weakened || part.suspected) return part.weakened ? 'weaker' : 'suspect';
  return part.determined ? undefined : 'undetermined';
}

/** What is marked comes first. Of many members, those that seem weakest are kept. */
export function partsWorthShowing<One extends TestedPart>(parts: One[]): One[] {
  const rank = ({ weakened, suspected }: One): number => Number(!weakened && !suspected);
  const weakest = parts
    .filter(({ kind }) => kind === 'member')
    .sort((a, b) => rank(a) - rank(b) || a.factor - b.factor)
    .slice(0, MOST_MEMBERS);
  return parts
    .filter((part) => part.kind !== 'member' || weakest.includes(part))
    .sort((a, b) => rank(a) - rank(b));
}
