// Short ways to write many numbers or slots, on the command line and in the page's fields.
import { InputError } from '../errors';
import { excerpt } from '../formats/text/excerpt';
import { LIMITS } from '../limits';
import { range } from '../linalg/vector';
import { type Motion, MOTIONS } from '../structure/outputs';

export interface Slot {
  kind?: Motion;
  at: number;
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

export function kindOf(letter: string): Motion | undefined {
  return MOTIONS.find((kind) => kind[0] === letter.toLowerCase());
}

/** `d1, a5:8, 3`: a kind's letter before the floors, or none for every kind. */
export function parseSlots(field: string, text: string): Slot[] {
  return partsOf(text).flatMap((part) => {
    const kind = part.length > 1 ? kindOf(part[0]) : undefined;
    return parseRanges(field, part.slice(kind ? 1 : 0), LIMITS.degreesOfFreedom).map((at) =>
      kind ? { kind, at } : { at },
    );
  });
}

/** The inverse of `parseSlots`, with runs of three or more joined into ranges. */
export function formatSlots(slots: readonly Slot[]): string {
  const parts: string[] = [];
  for (let first = 0, last = 0; first < slots.length; first = ++last) {
    const { kind, at } = slots[first];
    while (slots[last + 1]?.kind === kind && slots[last + 1]?.at === slots[last].at + 1) last++;
    if (last - first < 2) last = first;
    parts.push(`${kind?.[0] ?? ''}${at}${last > first ? `:${slots[last].at}` : ''}`);
  }
  return parts.join(', ');
}
