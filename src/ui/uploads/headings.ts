// What a column's heading says of where it was measured, on a structure whose places have names.
import type { Axis, Direction, Vector } from '../../structure/direction';
import type { Gauge } from '../../structure/quantities';
import { membersMeeting, type Wireframe } from '../../structure/wireframe';

type Named = readonly { name: string }[];

/** A name in a heading, from `start` up to `end`. */
interface Found {
  name: string;
  start: number;
  end: number;
}

const byLowerCase = new WeakMap<Named, Map<string, string[]>>();

function namesLike(list: Named, text: string): string[] {
  const known = byLowerCase.get(list) ?? new Map<string, string[]>();
  if (!byLowerCase.has(list)) {
    for (const { name } of list)
      known.set(name.toLowerCase(), [...(known.get(name.toLowerCase()) ?? []), name]);
    byLowerCase.set(list, known);
  }
  const names = known.get(text.toLowerCase()) ?? [];
  return names.includes(text) ? [text] : names;
}

/** A unit and a channel's number are no names. Blanks take their places, so that the rest stays put. */
const NO_NAME = /[([][^()[\]]*[)\]]\s*$|(?<![a-z\d])(?:channel|chan|ch|column) ?\d+|^[dvas](?=@)/gi;
/** Where a word begins, and where one ends, or has only an axis left as "A3X" has. */
const STARTS = /(?<![\p{L}\p{N}])\S/gu;
const ENDS = /(?<=\S)(?:(?![\p{L}\p{N}])|(?<=\d)(?=[xyz](?![\p{L}\p{N}])))/giu;

/** The likeliest first: one that is called a node or a member, the longer, and the one in its own case. */
function namesIn(list: Named, heading: string): (Found & { rank: number })[] {
  const indicesOf = (pattern: RegExp): number[] =>
    [...heading.matchAll(pattern)].map(({ index }) => index);
  const words = heading.replace(NO_NAME, (part) => ' '.repeat(part.length));
  const ends = indicesOf(ENDS);
  const found = indicesOf(STARTS).flatMap((start) =>
    ends.flatMap((end) => {
      const isCalled = /(?:node|member|point) $/i.test(heading.slice(0, start));
      const text = (isCalled ? heading : words).slice(start, end);
      return namesLike(list, text).map((name) => {
        const rank = (isCalled ? 2 * heading.length : 0) + 2 * name.length + Number(name === text);
        return { name, start, end, rank };
      });
    }),
  );
  return found.sort((a, b) => b.rank - a.rank);
}

/** Undefined unless one name is likelier than any other. */
export function nameIn(list: Named, heading: string): Found | undefined {
  const [best, ...others] = namesIn(list, heading);
  return others.some(({ name, rank }) => rank === best.rank && name !== best.name)
    ? undefined
    : best;
}

const VECTOR = /(?:in |:|\s)\((-?[\d.e-]+),(-?[\d.e-]+),(-?[\d.e-]+)\)/;
/** A hyphen is a minus only where it does not join two words, as it does in "A3-X". */
const AXIS = /(?:(?<=^|[\s:_])([-−])|(?<![a-z]))(?:[adfuv]|acc|accel|disp|vel)?([xyz])(?![a-z])/i;
const VERTICAL = /(?<![a-z])(?:vert[a-z]*|up|u-?d)(?![a-z])/i;

export function directionIn(words: string): Direction | undefined {
  const vector = VECTOR.exec(words)?.slice(1).map(Number);
  if (vector?.every(Number.isFinite) && vector.some(Boolean)) return vector as Vector;
  const [, minus, axis] = AXIS.exec(words) ?? [];
  if (axis) return `${minus ? '-' : ''}${axis.toLowerCase()}` as Direction;
  return VERTICAL.test(words) ? 'z' : undefined;
}

/** As stations name their components. x is taken as east, and y as north. */
const COMPASS: [Axis, RegExp][] = [
  ['z', /(?<![a-z])(?:[bh][hnl]z|v|dwn|down)(?![a-z])/i],
  ['x', /(?<![a-z])(?:[bh][hnl]e|e-?w|e|east)(?![a-z])|(?<![\d.])(?:0?90|270)(?![\d]|\.\d)/i],
  ['y', /(?<![a-z])(?:[bh][hnl]n|n-?s|n|north)(?![a-z])|(?<![\d.])(?:000|180|360)(?![\d]|\.\d)/i],
];

export const groundDirectionIn = (heading: string): Direction | undefined =>
  directionIn(heading) ?? COMPASS.find(([, pattern]) => pattern.test(heading))?.[0];

const PLACES: Partial<Record<string, number>> = { start: 0, middle: 0.5, end: 1 };

function alongIn(after: string): number | undefined {
  const [, word, share] =
    /^(?: at its (start|middle|end)|(?: at | |:)(0?\.\d+|[01])(?![\d.]))/.exec(after) ?? [];
  return PLACES[word] ?? (share === undefined ? undefined : Number(share));
}

/** The member that joins the two nodes in a heading such as "L3-L4". */
function memberBetween(wireframe: Wireframe, heading: string): Found | undefined {
  const [first, second] = namesIn(wireframe.joints, heading);
  if (!second || first.name === second.name) return undefined;
  const others = membersMeeting(wireframe, { node: second.name });
  const member = membersMeeting(wireframe, { node: first.name }).find((one) =>
    others.includes(one),
  );
  const [start, end] = [Math.min(first.start, second.start), Math.max(first.end, second.end)];
  return member && { name: member.name, start, end };
}

const without = (heading: string, { start, end }: Found): string =>
  `${heading.slice(0, start)} ${heading.slice(end).replace(/^-/, '')}`;

export function nodeIn({ joints }: Wireframe, heading: string): Gauge | undefined {
  const found = nameIn(joints, heading);
  return found && { node: found.name, direction: directionIn(without(heading, found)) };
}

export function memberIn(wireframe: Wireframe, heading: string): Gauge | undefined {
  const found = nameIn(wireframe.members, heading) ?? memberBetween(wireframe, heading);
  if (!found) return undefined;
  const rest = without(heading, found);
  const [face] = /(?<![a-z])(?:top|bot(?:tom)?)(?![a-z])/i.exec(rest) ?? [];
  return {
    member: found.name,
    along: alongIn(heading.slice(found.end)),
    direction: directionIn(rest),
    face: face === undefined ? undefined : /top/i.test(face) ? 'top' : 'bottom',
    weak: /weak/i.test(rest) || undefined,
  };
}
