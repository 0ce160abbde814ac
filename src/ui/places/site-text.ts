// Lists of places as a field shows them, such as `L4 z, ground x` or `L4 z: 1; L3 z: -1`.
import { InputError } from '../../errors';
import { excerpt } from '../../formats/text/excerpt';
import { inQuotes, outOfQuotes } from '../../formats/text/quotes';
import { type Direction, directionKey, SIGNED_AXES, type Vector } from '../../structure/direction';
import { siteAt } from '../../structure/geometry';
import type { LoadSite, Site, WeightedSite } from '../../structure/site';
import { canMove, jointAt, type Wireframe } from '../../structure/wireframe';
import { listEntries } from '../controls/list-entries';
import { optionNamed } from '../controls/name-search';
import { readNumber, showNumber } from '../controls/NumberField';
import type { Places } from '../state/places';
import { freeAxes } from './choices';

/** A name in quotes, a vector in brackets, a mark between two parts, or a plain word. */
const WORD = /"(?:[^"\\]|\\.)*"|\([^)]*\)|[;,:]|[^\s;,:(]+|\(/g;

/** A name that could be taken for more than one word goes in quotes. */
export const nameText = (name: string): string =>
  /[\s;,:()"]|^ground$/i.test(name) ? inQuotes(name) : name;

/** The words of each entry. Entries are parted by any of `separators`. */
export function entriesIn(text: string, separators: string): string[][] {
  const entries: string[][] = [[]];
  for (const word of text.match(WORD) ?? []) {
    if (word.length === 1 && separators.includes(word)) entries.push([]);
    else entries[entries.length - 1].push(word);
  }
  return entries.filter((words) => words.length > 0);
}

export const vectorText = (vector: Vector): string => vector.map(showNumber).join(', ');

export const directionText = (direction: Direction): string =>
  typeof direction === 'string' ? direction : `(${vectorText(direction)})`;

export function readVector(text: string): Vector {
  const plain = text.replace(/[()[\]]/g, '').trim();
  // Three parts leave no room for a decimal comma.
  const atCommas = plain.split(/\s*,\s*/);
  const isPlain = atCommas.length === 3 && !/[\s;]/.test(atCommas.join(''));
  const parts = (isPlain ? atCommas : listEntries(plain)).map((part) => readNumber(part, {}));
  if (parts.length !== 3) throw new InputError('Enter its parts along x, y and z, as in 1, 0, 1.');
  if (parts.every((part) => part === 0)) throw new InputError('A vector of zeros points nowhere.');
  return parts as Vector;
}

export function readDirection(word: string): Direction {
  if (word.startsWith('(')) return readVector(word);
  const plain = word.toLowerCase().replace('−', '-').replace('+', '');
  const axis = SIGNED_AXES.find((one) => one === plain);
  if (axis) return axis;
  throw new InputError(
    `${excerpt(word)} is no direction. Write x, -z or a vector such as (1, 0, 1).`,
  );
}

export function siteText({ at, x, node, member, along, direction }: LoadSite): string {
  const name = node ?? member;
  return [
    name === undefined ? (x ?? at) : nameText(name),
    along,
    direction && directionText(direction),
  ]
    .filter((part) => part !== undefined)
    .join(' ');
}

/** A floor or metres, or a point of an uploaded model by its number or its name. */
export function readPosition({ names = [], bounds }: Places, text: string): number {
  const named = /^\d+$/.test(text)
    ? undefined
    : optionNamed(
        names.map((name) => ({ name })),
        outOfQuotes(text),
      );
  return named ? names.indexOf(named.name) + 1 : readNumber(text, bounds);
}

export function readNode({ joints }: Wireframe, word: string): string {
  const joint = optionNamed(joints, outOfQuotes(word));
  if (joint) return joint.name;
  throw new InputError(`There is no node called ${excerpt(outOfQuotes(word))}.`);
}

/** A node with its direction, or a member with a share of its length between the two. */
export function readSite(wireframe: Wireframe, words: string[], usual?: Direction): Site {
  const [name, ...rest] = words.filter((word) => word !== ':');
  const member = rest.length === 2 && optionNamed(wireframe.members, outOfQuotes(name));
  if (member) {
    const along = readNumber(rest[0], { least: 0, most: 1 });
    return { member: member.name, along, direction: readDirection(rest[1]) };
  }
  const node = readNode(wireframe, name ?? '');
  const [joint, [free]] = [jointAt(wireframe, { node }), freeAxes(wireframe, { node }).slice(-1)];
  const direction = rest.length === 1 ? readDirection(rest[0]) : undefined;
  const acting = direction ?? usual;
  if (!free) throw new InputError(`Node ${node} is held in every direction.`);
  if (!acting || rest.length > 1)
    throw new InputError(`Give one direction after each node, as in ${nameText(node)} ${free}.`);
  if (joint && !canMove(wireframe, joint, acting))
    throw new InputError(`Node ${node} is held in ${directionKey(acting)}.`);
  return direction ? { node, direction } : { node };
}

export const termsText = (terms: readonly WeightedSite[]): string =>
  terms.map((term) => `${siteText(term)}: ${showNumber(term.weight)}`).join('; ');

/** On a framework, a term that names no direction has the `usual` one. */
export function readTerms(places: Places, text: string, usual?: Direction): WeightedSite[] {
  const { wireframe, nodes } = places;
  const misread = (): InputError => {
    const example = wireframe ? `${siteText(nodes[0].site)}: 1; …` : '2: 1; 1: -1';
    return new InputError(`Write each place with its weight, as in "${example}".`);
  };
  const entries = entriesIn(text, ';');
  if (entries.length === 0) throw misread();
  return entries.map((words) => {
    const colon = words.lastIndexOf(':');
    const [place, weight] = [words.slice(0, colon), words.slice(colon + 1).join('')];
    if (colon < 1 || !weight || (!wireframe && place.includes(':'))) throw misread();
    const site = wireframe
      ? readSite(wireframe, place, usual)
      : siteAt(places, readPosition(places, place.join(' ').replaceAll(' , ', ',')));
    return { ...site, weight: readNumber(weight, {}) };
  });
}
