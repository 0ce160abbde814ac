// What a header says of single columns: a step, a scale or a unit for each.
import { quantityNamed } from '../records/labels';
import { impliedStep, statedStep } from '../records/statements';
import { isUnitLike } from '../records/units';
import { excerpt } from '../text/excerpt';
import { LONGEST_LINE } from './facts';
import { wordsOf } from './groups';
import { agreed, type Preamble, type StatedLine } from './preamble';
import { type Scale, statedScale, statesOffsetOrGain } from './stated-scale';
import type { Column } from './table';
import { statedSeconds, type TimeColumn } from './time-columns';

/** Each of these is compared with each column. */
const MOST_LINES = 500;
/** Such as 1 000, 51 200 Hz or 62,5 Hz, which the table's delimiter has parted. */
const ONE_NUMBER = /^\D*\d{1,3}(?:[ ,]0\d\d|(?: \d{3}|,\d+)(?:\.\d+)? ?[a-z])/i;

/** Gives the columns, in place, what the header says of each. */
export function annotate(
  columns: Column[],
  times: TimeColumn[],
  preamble: Preamble,
  notes: string[],
): void {
  const { lines = [], timeUnit } = preamble;
  const clocks = new Set(times.map(({ column }) => column));
  const channels = columns.filter((column) => !clocks.has(column));
  const stepIn = (text: string): number | null =>
    statedStep(text, preamble) ?? impliedStep(text, preamble);
  const general: { line: number; scale: Scale }[] = [];
  for (const line of lines.slice(-MOST_LINES)) {
    const stated = stepIn(line.text);
    if (stated) {
      for (const [column, step] of listed(line, stepIn, columns, channels)) column.step ??= step;
      for (const column of channels) if (isNamedIn(line.text, column)) column.step ??= stated;
    }
    for (const [column, unit] of listedUnits(line, columns, channels)) column.unit ||= unit;
    const scale = statedScale(line.text);
    if (!scale) continue;
    const own = listed(line, statedScale, columns, channels);
    for (const [column, one] of own) column.scale = one;
    if (own.length === 0) general.push({ line: line.line, scale });
  }
  shareOut(general, channels, notes);
  const offset = lines.find(({ text }) => statesOffsetOrGain(text));
  if (offset && channels.some(({ scale, values }) => scale ?? values.every(Number.isInteger))) {
    notes.push(`Line ${offset.line}, ${excerpt(offset.text)}, was not applied to the samples.`);
  }
  for (const { column, role } of times) {
    const isOpen = statedSeconds(column) === null && !/[([]/.test(column.heading);
    if (timeUnit && isOpen && role !== 'index') column.unit ||= timeUnit;
  }
}

/** From "dt = 5 ms; dt = 20 ms" or "Rate; 200; 50": by their places, or else in their order. */
function listed<T>(
  { cells, text: line }: StatedLine,
  parse: (text: string) => T | null,
  columns: Column[],
  channels: Column[],
): [Column, T][] {
  if (ONE_NUMBER.test(line)) return [];
  const key = /^\D*/.exec(`${cells[0] ?? ''}`)?.[0].replace(/[+-]$/, '');
  const values = cells.map((cell) => {
    const text = `${cell ?? ''}`.slice(0, LONGEST_LINE);
    return parse(/^[+-]?\.?\d/.test(text) ? `${key} ${text}` : text);
  });
  const given = values.filter((value) => value !== null);
  if (given.length < 2) return [];
  const owners = [channels, columns].find(({ length }) => length === given.length);
  if (owners) return owners.map((column, j) => [column, given[j]]);
  return columns.flatMap((column): [Column, T][] => {
    const value = values[column.position] ?? null;
    return value === null ? [] : [[column, value]];
  });
}

/** From "Units: ms, g, kN", or a "Unit: g" over each column. A column whose heading has a unit keeps that. */
function listedUnits(
  { text, cells }: StatedLine,
  columns: Column[],
  channels: Column[],
): [Column, string][] {
  const [key] = /^[^:=]*units? ?[:=]/i.exec(`${cells[0]}`) ?? [];
  const isRepeated = key && cells.every((cell) => `${cell}`.startsWith(key));
  const list = isRepeated ? text.replaceAll(key, '') : /^\W*units? ?[:=](.*)/i.exec(text)?.[1];
  const units = list?.match(/[^\s,;]+/g) ?? [];
  const owners = [columns, channels].find(({ length }) => length === units.length);
  if (units.length < 2 || !owners || !units.every(isUnitLike)) return [];
  return owners
    .map((column, j): [Column, string] => [column, units[j]])
    .filter(([{ heading }]) => !/[([]/.test(heading));
}

function isNamedIn(text: string, { heading }: Column): boolean {
  const [words, own] = [text.replace(/[:=].*/, ''), heading].map(wordsOf);
  return own.length > 0 && own.every((word) => words.includes(word));
}

/** A factor is for the channels that its key names, or else for all. */
function shareOut(
  stated: { line: number; scale: Scale }[],
  channels: Column[],
  notes: string[],
): void {
  const names = ({ subject }: Scale, column: Column): boolean => {
    const quantity = !subject.includes(' ') && quantityNamed(subject);
    return (
      isNamedIn(subject, column) ||
      (Boolean(quantity) && quantity === quantityNamed(column.heading))
    );
  };
  const scales = stated.map(({ scale }) => scale);
  const shared = agreed(scales.filter(({ subject }) => subject === '' || channels.length === 1));
  const used = new Set<number>();
  for (const column of channels) {
    column.scale ??= agreed(scales.filter((scale) => names(scale, column))) ?? shared;
    used.add(column.scale?.factor ?? 1);
  }
  const unused = stated.find(({ scale }) => !used.has(scale.factor) && scale.factor !== 1);
  if (!unused) return;
  notes.push(`The factor in line ${unused.line} was not applied, since its channel is not clear.`);
}
