// Short ways to write many numbers or slots, on the command line and in the page's fields.
import { InputError } from '../errors';
import { excerpt } from '../formats/text/excerpt';
import { LIMITS } from '../limits';
import { range } from '../linalg/vector';
import { QUANTITIES, type SensorKind } from '../structure/quantities';
import type { Site } from '../structure/site';
import { kindOfCode } from './sensors';

export interface Slot extends Site {
  kind?: SensorKind;
}

const partsOf = (text: string): string[] => text.split(/[\s,]+/).filter(Boolean);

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

/** `d1, a5:8, 3`: a kind's letter before the floors, or none for every kind. `s@2.5` is on a beam. */
export function parseSlots(field: string, text: string): Slot[] {
  return partsOf(text).flatMap((part) => {
    const kind = part.length > 1 ? kindOfCode(part[0]) : undefined;
    const where = part.slice(kind ? 1 : 0);
    const places: Site[] = /^@\d*\.?\d+$/.test(where)
      ? [{ x: Number(where.slice(1)) }]
      : parseRanges(field, where, LIMITS.degreesOfFreedom).map((at) => ({ at }));
    return places.map((place) => (kind ? { kind, ...place } : place));
  });
}

/** The inverse of `parseSlots`, with runs of three or more joined into ranges. */
export function formatSlots(slots: readonly Slot[]): string {
  const parts: string[] = [];
  for (let first = 0, last = 0; first < slots.length; first = ++last) {
    const { kind, at, x } = slots[first];
    while (slots[last + 1]?.kind === kind && slots[last + 1]?.at === Number(slots[last].at) + 1)
      last++;
    if (last - first < 2) last = first;
    parts.push(
      `${kind ? QUANTITIES[kind].sensor.code : ''}${at ?? `@${x}`}${last > first ? `:${slots[last].at}` : ''}`,
    );
  }
  return parts.join(', ');
}
