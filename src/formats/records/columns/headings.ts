import type { Cell } from '../../table/cells';
import { bracketedParts } from '../labels';
import { parseTimeUnit, parseUnit } from '../units';
import type { Body } from './body';

/** How far above the samples their headings may stand. */
const HEADING_ROWS = 6;
/** In a row of units: a blank, or the row's own label. */
const NO_UNIT = /^(?:-*|\w*unit\w*)$/i;

/** The name and the unit over each column, where the table has a row of them. */
export function readHeadings(body: Body): { headings: string[]; units: string[] } {
  const candidates = candidateRows(body);
  const units = candidates.findLast(isUnitsRow);
  const named = candidates.filter((texts) => texts !== units);
  // Of several rows of headings, one that names the time is the main one.
  const headings = named.findLast(namesTime) ?? named.at(-1);
  if (headings) return { headings, units: units?.map(unbracketed) ?? [] };
  // With no names above it, only a unit of time shows that "s, N" is not a row of names.
  const isTimed = units?.some((text) => parseTimeUnit(text) !== null);
  return { headings: units ?? [], units: units && isTimed ? units.map(unbracketed) : [] };
}

/** The rows above the samples that have about one text for each column. */
function candidateRows({ above, rows, width }: Body): string[][] {
  const filled = filledLength(rows[0].cells);
  const used = Array.from({ length: width }, (_, j) => j).filter((j) =>
    rows.some(({ cells }) => (cells[j] ?? null) !== null),
  );
  const fits = (texts: string[]): boolean =>
    texts.length >= filled &&
    filledLength(texts) >= Math.min(filled, 2) &&
    (filledLength(texts) <= width || /^(?:comment|remark|note)/i.test(texts[width]));
  return above
    .slice(-HEADING_ROWS)
    .map(({ cells }) =>
      cells.map((cell) => `${cell ?? ''}`.replace(/^(?:#+|%+ |\/\/)\s*(?=.)/, '')),
    )
    .map((texts) => (texts.length < filled ? spreadOver(used, texts) : texts))
    .filter((texts) => fits(texts) && !isStatement(texts))
    .filter((texts) => texts.some((text) => /\p{L}/u.test(text)));
}

/** Samples that are lined up with extra tabs have empty columns, which their headings lack. */
function spreadOver(used: number[], texts: string[]): string[] {
  const given = texts.filter((text) => text !== '');
  if (given.length !== used.length) return texts;
  const spread = new Array<string>(used[used.length - 1] + 1).fill('');
  used.forEach((position, j) => (spread[position] = given[j]));
  return spread;
}

const filledLength = (cells: Cell[]): number =>
  cells.findLastIndex((cell) => cell !== null && cell !== '') + 1;

const namesTime = (texts: string[]): boolean =>
  texts.length > 1 && texts.some((text) => /^time(?:stamp)?\s*(?:$|[([])/i.test(text));

/** "Station: A" or "dt = 0.01" may be as wide as the table, but names no column. */
const isStatement = (texts: string[]): boolean =>
  /[:=]$|: [+-]?\.?\d|^[^([]*=|^units?:/i.test(texts[0]) ||
  texts.some((text) => /^-?\d*\.\d+$/.test(text));

const unbracketed = (text: string): string =>
  /^[([{<]/.test(text) ? (bracketedParts(text)[0] ?? '') : text.replace(NO_UNIT, '');

function isUnitsRow(texts: string[]): boolean {
  const given = texts.filter((text) => !NO_UNIT.test(text));
  // Beside an E for east, N is north.
  if (given.some((text) => /^e$/i.test(text))) return false;
  const units = given.filter(
    (text) => /^[([]/.test(text) || parseUnit(text) !== null || parseTimeUnit(text) !== null,
  );
  return units.length > 0 && units.length >= given.length / 2;
}
