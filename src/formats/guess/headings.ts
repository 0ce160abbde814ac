// Which of the rows above the samples names the columns, and which gives their units.
import { InputError } from '../../errors';
import type { TableLayout } from '../record';
import { bracketedParts, quantityNamed, unitInLabel } from '../records/labels';
import { isUnitLike, parseTimeUnit, parseUnit } from '../records/units';
import type { Cell, GridRow } from '../table/cells';
import type { Body } from './body';
import { statedTimeUnit, statesFact } from './facts';
import { parseStamp } from './stamps';

/** A text for each column, and the line that they stand on. */
export interface TextRow {
  line: number;
  texts: string[];
}

export interface Headings {
  names?: TextRow;
  /** Without their brackets. */
  units?: TextRow;
  /** Where headings span several columns: the line of those, and the names as one row gives them. */
  spanningLine?: number;
  formerNames?: TextRow;
}

/** How far above the samples any row may be the headings, and one that shows itself to be. */
const REACH = { near: 6, far: 80 };
/** In a row of units: a blank, the row's own label, or what analysis programs put over words. */
const NO_UNIT = /^(?:-*|\w*unit\w*:?|text|yes\/no|ts|rn)$/i;
const TIME_HEADING = /^time(?: ?stamp)?\s*(?:$|[([]|\d+ - )/i;
/** The first cell of a logger's row of names. */
const NAMES_LABEL = /^(?:channel |signal |ch |sensor )?(?:name|title|label)s?:?$/i;

export function readHeadings(body: Body, { headingRow, unitRow }: TableLayout): Headings {
  const stated = (line: number | 'none'): TextRow | undefined =>
    line === 'none' ? undefined : textsOf(rowAt(body, line));
  const candidates = candidateRows(body).filter(
    ({ line }) => line !== headingRow && line !== unitRow,
  );
  const units = unitRow ? stated(unitRow) : findUnits(candidates, body);
  const others = candidates.filter((row) => row !== units);
  const names = withoutLabel(headingRow ? stated(headingRow) : findNames(others, units, body));
  const bare = units && { line: units.line, texts: units.texts.map(unbracketed) };
  if (names || headingRow || unitRow) return { names, units: bare };
  // With no names above it, only a unit of time shows that "s, N" is not a row of names.
  const isTimed = units?.texts.some((text) => parseTimeUnit(text) !== null);
  if (!bare || !isTimed) return { names: units };
  return {
    names: units,
    units: { ...bare, texts: bare.texts.map((text) => (isUnitLike(text) ? text : '')) },
  };
}

const withoutLabel = (row?: TextRow): TextRow | undefined =>
  row && row.texts.length > 1 && NAMES_LABEL.test(row.texts[0])
    ? { ...row, texts: row.texts.with(0, '') }
    : row;

function rowAt({ above }: Body, line: number): GridRow {
  const row = above.find((one) => one.line === line);
  if (row) return row;
  throw new InputError(`Row ${line} is empty, or is not above the samples. Choose another row.`);
}

/** Without a comment's mark, and without the "CH=2" that catman adds to each name. */
export const textsOf = ({ line, cells }: GridRow): TextRow => ({
  line,
  texts: cells.map((cell) => `${cell ?? ''}`.replace(/^(?:#+|%+ |\/\/)\s*(?=.)| CH=\d+$/g, '')),
});

const isNear = ({ line }: TextRow, { above }: Body): boolean =>
  line >= (above.at(-REACH.near)?.line ?? 0);

/** Far from the samples, it takes a unit of time, or units alone, to show a row of units. */
function findUnits(candidates: TextRow[], body: Body): TextRow | undefined {
  const rows = candidates.filter(({ texts }) => isUnitsRow(texts));
  const isPlain = ({ texts }: TextRow): boolean =>
    texts.some((text) => parseTimeUnit(text) !== null) ||
    (texts.length > 2 && texts.every((text) => NO_UNIT.test(text) || isUnitLike(text)));
  // A logger may also list each sensor's electrical unit, such as mV/V.
  const isUsable = ({ texts }: TextRow): boolean => texts.map(unbracketed).some(parseUnit);
  const found = rows.filter((row) => isNear(row, body) || isPlain(row));
  return found.findLast(isUsable) ?? found.at(-1);
}

/** The row that looks most like names; of equals, the lowest. */
function findNames(rows: TextRow[], units: TextRow | undefined, body: Body): TextRow | undefined {
  const overUnits = body.above[body.above.findIndex(({ line }) => line === units?.line) - 1];
  const merit = ({ line, texts }: TextRow): number => {
    const given = texts.filter((text) => text !== '');
    const measured = given.filter((text) => quantityNamed(text) ?? unitInLabel(text));
    const isWide = texts.length > 1;
    return (
      8 * Number(isWide && texts.some((text) => TIME_HEADING.test(text))) +
      3 * Number(isWide && NAMES_LABEL.test(texts[0])) +
      2 * Number(isWide && (line === overUnits?.line || /^t\s*(?:$|[([])/.test(texts[0]))) +
      Number(isWide && measured.length > given.length / 2) -
      4 * Number(new Set(given).size < given.length && new Set(given.slice(1)).size === 1)
    );
  };
  const hasNear = rows.some((row) => isNear(row, body));
  return rows
    .map((row) => ({ row, merit: merit(row) }))
    .filter(
      ({ row, merit }) =>
        isNear(row, body) ||
        (merit >= 2 && (!hasNear || body.width > 2 || row.line === overUnits?.line)),
    )
    .sort((a, b) => a.merit - b.merit)
    .at(-1)?.row;
}

/** The rows above the samples that have about one text for each column. */
function candidateRows({ above, rows, width }: Body): TextRow[] {
  const filled = filledLength(rows[0].cells);
  const used = Array.from({ length: width }, (_, j) => j).filter((j) =>
    rows.some(({ cells }) => (cells[j] ?? null) !== null),
  );
  const fits = (texts: string[]): boolean =>
    texts.length >= filled &&
    filledLength(texts) >= Math.min(filled, 2) &&
    (filledLength(texts) <= width || /^(?:comment|remark|note)/i.test(texts[width]));
  return above
    .slice(-REACH.far)
    .map(textsOf)
    .map(({ line, texts }) => ({
      line,
      texts: texts.length < filled ? spreadOver(used, texts) : texts,
    }))
    .filter(({ texts }) => fits(texts) && !isStatement(texts))
    .filter(({ texts }) => texts.some((text) => /\p{L}/u.test(text)));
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

/** "Station: A", "dt = 0.01" or "Filter: none" over each column names no column. */
export function isStatement(texts: string[]): boolean {
  const keys = new Set(texts.map((text) => /^[^:]+: /.exec(text)?.[0]));
  const isOneKey = texts.length > 1 && keys.size === 1 && !keys.has(undefined);
  return (
    /[:=]$|: [+-]?\.?\d|^[^([]*=|^units?:/i.test(texts[0]) ||
    (texts.some((text) => /^\d+$/.test(text)) && statesFact(texts.join(' '))) ||
    (/unit/i.test(texts[0]) &&
      filledLength(texts) === 2 &&
      statedTimeUnit(texts.join(' ')) !== null) ||
    (isOneKey && !/name|title|channel/i.test(texts[0])) ||
    texts.some((text) => /^-?\d*\.\d+$/.test(text) || parseStamp(text) !== null)
  );
}

const unbracketed = (text: string): string =>
  /^[([{<]/.test(text) ? (bracketedParts(text)[0] ?? '') : text.replace(NO_UNIT, '');

function isUnitsRow(texts: string[]): boolean {
  const given = texts.filter((text) => !NO_UNIT.test(text));
  // Beside an E for east, N is north.
  if (given.some((text) => /^e$/i.test(text))) return false;
  // Beside "acc (g)", even "millis" is a name.
  const isName = (text: string): boolean =>
    /^(?!in )\p{L}/u.test(text) && !isUnitLike(text) && unitInLabel(text) !== null;
  if (given.some(isName) && !given.some(parseUnit)) return false;
  const isSure = (text: string): boolean =>
    /^[([]/.test(text) || parseUnit(text) !== null || parseTimeUnit(text) !== null;
  // "t, v" and "time, strain" are names, though v and strain may be units.
  const isNamed = given.some((text) => /^t$/.test(text) || TIME_HEADING.test(text));
  const units = given.filter((text) => isSure(text) || (!isNamed && isUnitLike(text)));
  return units.length > 0 && units.length >= given.length / 2;
}
