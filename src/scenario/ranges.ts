// Short ways to write many numbers or slots, on the command line and in the page's fields.
import { InputError } from '../errors';
import { excerpt } from '../formats/text/excerpt';
import { inQuotes, outOfQuotes } from '../formats/text/quotes';
import { LIMITS } from '../limits';
import { range } from '../linalg/vector';
import type { Direction } from '../structure/direction';
import { QUANTITIES, type SensorKind } from '../structure/quantities';
import { type Site, siteKey } from '../structure/site';
import { kindOfCode } from './sensors';

export interface Slot extends Site {
  kind?: SensorKind;
}

/** Spaces and commas part the entries, except within quotes or a vector's brackets. */
const partsOf = (text: string): string[] =>
  text.match(/(?:"(?:[^"\\]|\\.)*"|\([^)]*\)|[^\s,])+/g) ?? [];

/** `@L4:z`, `@L3L4` or `@"top girder":0.5:-z`. */
const NAMED = /^@("(?:[^"\\]|\\.)+"|[^:"]+)(?::([\d.]+))?(?::(-?[xyz]|\(.*\)))?$/;

/** Whether a bare name is a node's or a member's is left for the framework to say. */
function namedPlace(field: string, where: string, kind?: SensorKind): Site {
  const [, written, along, axis] = NAMED.exec(where) ?? [];
  const vector = axis?.startsWith('(') ? axis.slice(1, -1).split(',').map(Number) : undefined;
  if (!written || (vector && (vector.length !== 3 || vector.includes(NaN)))) {
    throw new InputError(
      `${field}: cannot use ${excerpt(where)}. Write a node with its direction, as @L4:z, or a member, as @L3L4.`,
    );
  }
  const isMember = along !== undefined || (kind && QUANTITIES[kind].ofMember);
  return {
    [isMember ? 'member' : 'node']: outOfQuotes(written),
    ...(along && { along: Number(along) }),
    ...(axis && { direction: (vector ?? axis) as Direction }),
  };
}

function shortPlace({ node, member, ...site }: Site): string {
  const name = node ?? member;
  if (name === undefined) return siteKey(site);
  const isPlain = /^[^\s,:"()]+$/.test(name) && Number.isNaN(Number(name));
  return siteKey({ ...site, node: isPlain ? name : inQuotes(name) });
}

/** `0:40`, `0:40:5` with a stride, or a list such as `0, 5, 10:12`. */
export function parseRanges(field: string, text: string, greatest: number): number[] {
  return partsOf(text).flatMap((part) => {
    const [first, last = first, stride = 1] = part.split(':').map(Number);
    if (/^\d+(:\d+){0,2}$/.test(part) && first <= last && last <= greatest && stride > 0) {
      return range(Math.floor((last - first) / stride) + 1).map((i) => first + i * stride);
    }
    throw new InputError(
      `${field}: cannot use ${excerpt(part)}. Write whole numbers up to ${greatest}, or rising ranges as FIRST:LAST or FIRST:LAST:STRIDE.`,
    );
  });
}

/**
 * `d1, a5:8, 3`: a kind's letter before the floors, or none for every kind. `s@2.5` is on a beam,
 * and `a@L4:z` and `s@L3L4` are on a framework.
 */
export function parseSlots(field: string, text: string): Slot[] {
  return partsOf(text).flatMap((part) => {
    const kind = part.length > 1 ? kindOfCode(part[0]) : undefined;
    const where = part.slice(kind ? 1 : 0);
    const places: Site[] = /^@\d*\.?\d+$/.test(where)
      ? [{ x: Number(where.slice(1)) }]
      : where.startsWith('@')
        ? [namedPlace(field, where, kind)]
        : parseRanges(field, where, LIMITS.degreesOfFreedom).map((at) => ({ at }));
    return places.map((place) => (kind ? { kind, ...place } : place));
  });
}

/** The inverse of `parseSlots`, with runs of three or more joined into ranges. */
export function formatSlots(slots: readonly Slot[]): string {
  const parts: string[] = [];
  for (let first = 0, last = 0; first < slots.length; first = ++last) {
    const { kind } = slots[first];
    while (slots[last + 1]?.kind === kind && slots[last + 1]?.at === Number(slots[last].at) + 1)
      last++;
    if (last - first < 2) last = first;
    parts.push(
      `${kind ? QUANTITIES[kind].sensor.code : ''}${shortPlace(slots[first])}${last > first ? `:${slots[last].at}` : ''}`,
    );
  }
  return parts.join(', ');
}
