// Nastran's bulk data: cards in small, large or free fields, each with its continuation lines.
import { filledLines } from '../source';
import { parseNumber } from '../text/numbers';

export interface Card {
  line: number;
  /** Those after the card's name: eight from each small line, and four from each large one. */
  fields: string[];
}

/** The cards of one name, in order. */
export function* cardsNamed(name: string, text: string): Generator<Card, undefined> {
  let card: Card | null = null;
  for (const line of filledLines(text)) {
    const content = line.text.split('$', 1)[0].trimEnd();
    if (content === '') continue;
    const [first, ...fields] = fieldsOf(content);
    if (/^(?:[+*]|$)/.test(first)) {
      for (const field of fields) card?.fields.push(field);
      continue;
    }
    if (card) yield card;
    card = first.toUpperCase().replace(/ *\*$/, '') === name ? { line: line.number, fields } : null;
  }
  if (card) yield card;
}

/** The first field, and the data fields. The last field of a line only marks its continuation. */
function fieldsOf(line: string): string[] {
  if (line.includes(',')) {
    const [first, ...rest] = line.split(',').map((field) => field.trim());
    const count = first.includes('*') ? 4 : 8;
    const isMarked =
      rest.length === count + 1 && !/^[+-]?\.?\d/.test(rest[count].replace(/^\+\d+$/, ''));
    const data = isMarked ? rest.slice(0, count) : rest;
    while (data.length === 0 || data.length % count !== 0) data.push('');
    return [first, ...data];
  }
  const spaced = line
    .slice(0, 80)
    .split('\t')
    .reduce((left, right) => left.padEnd(8 * Math.floor(left.length / 8) + 8) + right);
  const first = spaced.slice(0, 8).trim();
  const width = first.includes('*') ? 16 : 8;
  const fields = Array.from({ length: 64 / width }, (_, i) =>
    spaced.slice(8 + i * width, 8 + (i + 1) * width).trim(),
  );
  return [first, ...fields];
}

/** Nastran may leave out an exponent's letter: 1.5+6. */
export const parseReal = (field: string): number | null =>
  parseNumber(field.replace(/(?<=[\d.])(?=[+-]\d+$)/, 'e'));
