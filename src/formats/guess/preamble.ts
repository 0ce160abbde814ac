import type { Quantity } from '../record';
import { quantityNamed, unitInLabel } from '../records/labels';
import { statedCount, statedStep } from '../records/statements';
import { type Conversion, isUnitLike, parseUnit } from '../records/units';
import type { GridRow } from '../table/cells';
import { type Body, numbersOf, refuseWidth, textOf } from './body';

/** What the lines above a table say of all its samples. */
export interface Preamble {
  count?: { value: number; line: number };
  step?: number;
  conversion?: Conversion;
  quantity?: Quantity;
}

const LONGEST_LINE = 300;

/** Also takes a bare "count step" line off the top of `body.rows`. */
export function readPreamble(body: Body): Preamble {
  const lines = body.above.map((row) => ({ ...row, text: textOf(row).slice(0, LONGEST_LINE) }));
  const counted = lines.find(({ text }) => statedCount(text) !== null);
  const titles = lines
    .filter(({ text, cells }) => !/peak|max|pg[avd]/i.test(text) && !isHeadingRow(cells, body))
    .map(({ text }) => text);
  return {
    count: counted && { value: statedCount(counted.text) ?? 0, line: counted.line },
    step: agreed(lines.map(({ text }) => statedStep(text))),
    conversion: agreed(titles.map(statedUnit)),
    quantity: agreed(titles.map(quantityNamed)),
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
  return width > 1 && filled === width;
}

/** The value, if all the lines that give one give the same. */
function agreed<T>(values: (T | null | undefined)[]): T | undefined {
  const given = values.filter((value) => value !== null && value !== undefined);
  return new Set(given.map((value) => JSON.stringify(value))).size === 1 ? given[0] : undefined;
}

/** "Units: g", "in units of cm/s2", or a title such as "Ground acceleration (g)". */
function statedUnit(text: string): Conversion | null {
  const declared =
    /\bunits?\b(?: of| are| in)?[\s:=]*[([]?([^\s,;)\]]+?)\.?(?:[,;)\]]| (?![/s])|$)/i;
  const unit = declared.exec(text)?.[1];
  if (unit !== undefined) return parseUnit(unit);
  return quantityNamed(text) ? unitInLabel(text) : null;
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
