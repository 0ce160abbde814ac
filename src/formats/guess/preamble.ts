import type { Quantity } from '../record';
import { quantityNamed } from '../records/labels';
import { type Habits, impliedStep, statedCount, statedStep } from '../records/statements';
import { type Conversion, isUnitLike } from '../records/units';
import type { GridRow } from '../table/cells';
import { type Body, numbersOf, refuseWidth, textOf } from './body';
import { LONGEST_LINE, statedMissingCode, statedTimeUnit, statedUnits } from './facts';

/** What the lines above a table say of all its samples. */
export interface Preamble extends Habits {
  count?: { value: number; line: number };
  step?: number;
  /** From looser words, which count only where nothing else gives the step. */
  impliedStep?: { value: number; line: number };
  /** Each that is stated, once. */
  conversions?: Conversion[];
  quantity?: Quantity;
  missingCodes?: number[];
  /** All its lines, which may also speak of single columns. */
  lines?: StatedLine[];
}

export type StatedLine = GridRow & { text: string };

/** `rows` are the header's. Also takes a bare "count step" line off the top of `body.rows`. */
export function readPreamble(
  body: Body,
  rows: GridRow[],
  decimalMark: Habits['decimalMark'],
): Preamble {
  const lines = rows.map((row) => ({ ...row, text: textOf(row).slice(0, LONGEST_LINE) }));
  const counted = lines.find(({ text }) => statedCount(text) !== null);
  const above = new Set(body.above);
  const titles = lines
    .filter(
      ({ text, cells }, i) =>
        !/peak|max|pg[avd]/i.test(text) && !(above.has(rows[i]) && isHeadingRow(cells, body)),
    )
    .map(({ text }) => text);
  // The heading of one clock says nothing of another.
  const sentences = lines.filter(
    ({ text, cells }) => /unit/i.test(text) || !isHeadingRow(cells, body),
  );
  const habits = {
    decimalMark,
    timeUnit: agreed(sentences.map(({ text }) => statedTimeUnit(text))),
  };
  const implied = lines.map(({ text }) => impliedStep(text, habits));
  const value = agreed(implied);
  return {
    ...habits,
    lines,
    count: counted && { value: statedCount(counted.text) ?? 0, line: counted.line },
    step: agreed(lines.map(({ text }) => statedStep(text, habits))),
    impliedStep: value ? { value, line: lines[implied.indexOf(value)].line } : undefined,
    conversions: distinct(titles.flatMap(statedUnits)),
    quantity: agreed(titles.map(quantityNamed)),
    missingCodes: distinct(lines.map(({ text }) => statedMissingCode(text))),
    ...(!body.isPlaced && takeBareNumbers(body)),
  };
}

/** A row with a name for each column speaks of no single one. */
function isHeadingRow(cells: GridRow['cells'], { width }: Body): boolean {
  const filled = cells.filter((cell) => cell !== null).length;
  if (/^\W*units?\b/i.test(`${cells[0]}`))
    return (
      cells.length === width && cells.slice(1).filter((cell) => isUnitLike(`${cell}`)).length > 1
    );
  // "Time unit: ms, force unit: kN" is a sentence that the delimiter has parted.
  const keys = new Set(
    cells.map((cell) => /^.*units? ?[:=]/i.exec(`${cell}`.slice(0, LONGEST_LINE))?.[0]),
  );
  return width > 1 && filled === width && (keys.has(undefined) || keys.size < width);
}

function distinct<T>(values: (T | null | undefined)[]): T[] {
  const given = values.filter((value) => value !== null && value !== undefined);
  return [...new Map(given.map((value) => [JSON.stringify(value), value])).values()];
}

/** The value, if all the lines that give one give the same. */
export function agreed<T>(values: (T | null | undefined)[]): T | undefined {
  const [value, other] = distinct(values);
  return other === undefined ? value : undefined;
}

/** A count, with or without a step, written as bare numbers on one or two lines. */
function takeBareNumbers(body: Body): Preamble {
  const { above, rows, width } = body;
  const last = above.at(-1);
  if (last?.cells.every((cell) => typeof cell !== 'string'))
    return asClaim(numbersOf(last), last.line) ?? refuseWidth(last, width);
  // On a line as wide as the samples, only the samples themselves can confirm a claim.
  for (const length of width === 1 ? [1, 2] : [1]) {
    const claim = asClaim(rows.slice(0, length).flatMap(numbersOf), rows[0].line);
    if (!claim || rows.length < length + 2) continue;
    const rest = rows.slice(length);
    const counts = [rest.length, rest.reduce((sum, row) => sum + numbersOf(row).length, 0)];
    const [from, to] = rest.slice(0, 2).map((row) => numbersOf(row)[0]);
    const ticksAtStep = width > 1 && Math.abs((to - from) / (claim.step ?? NaN) - 1) < 1e-3;
    if (counts.includes(claim.count.value) || (ticksAtStep && claim.count.value > to)) {
      body.rows = rest;
      return claim;
    }
  }
  return {};
}

function asClaim(
  numbers: number[],
  line: number,
): (Preamble & Required<Pick<Preamble, 'count'>>) | null {
  const [value, step, ...more] = numbers.toSorted((a, b) => b - a);
  if (!Number.isInteger(value) || value < 2 || more.length > 0) return null;
  if (step === undefined) return { count: { value, line } };
  return step > 0 && step < 1 ? { count: { value, line }, step } : null;
}
