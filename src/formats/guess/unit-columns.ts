// Columns that give the unit of each sample beside them.
import { InputError } from '../../errors';
import { bracketedParts, namesNoMotion, unitInLabel } from '../records/labels';
import { markUsualCodes } from '../records/missing-codes';
import {
  type AnyConversion,
  isUnitLike,
  parseGaugeUnit,
  parseTimeUnit,
  parseUnit,
} from '../records/units';
import { excerpt, shortList } from '../text/excerpt';
import { wordsOf } from './groups';
import { type Column, nameOf, type Table, type WordColumn } from './table';
import type { TimeColumn } from './time-columns';

const UNIT_WORD = /^(?:units?|uom|eu|einheit|unité|unidad|dim|dimension)$/;

/** Under another heading, such as "direction", N need not be newtons. */
export const holdsUnits = ({ heading, texts }: WordColumn): boolean =>
  wordsOf(heading).some((word) => UNIT_WORD.test(word)) ||
  (heading === '' && [...new Set(texts)].every((text) => text === '' || isUnitLike(bare(text))));

const bare = (text: string): string => text.replace(/^[([](.*)[)\]]$/, '$1');

const isOfTime = ({ texts }: WordColumn): boolean =>
  parseTimeUnit(bare(texts.find(Boolean) ?? '')) !== null;

function conversionOf(unit: string): AnyConversion | null {
  const seconds = parseTimeUnit(unit);
  return (
    parseUnit(unit) ?? parseGaugeUnit(unit) ?? (seconds ? { unit: 's', scale: seconds } : null)
  );
}

/** Gives the columns their units, in place. Returns the columns of words that were of no use. */
export function applyUnitColumns(table: Table, times: TimeColumn[], notes: string[]): WordColumn[] {
  const { columns, words = [], lines } = table;
  const ofUnits = words.filter(holdsUnits);
  return words.filter((units) => {
    if (!ofUnits.includes(units)) return true;
    const fitting = columns.filter(
      (column) =>
        column.kind === 'numbers' &&
        times.some((time) => time.column === column) === isOfTime(units),
    );
    const owners = ownersOf(
      units,
      ofUnits.filter((one) => isOfTime(one) === isOfTime(units)),
      fitting,
    );
    for (const column of owners) convert(column, units, lines, notes);
    if (owners.length > 1) {
      const names = shortList(owners.map((column) => `"${nameOf(column)}"`));
      notes.push(`"${nameOf(units)}" was taken to give the unit of ${names}.`);
    }
    return owners.length === 0;
  });
}

/** The column that its heading names; or those without a unit on its left, or else on its right. */
function ownersOf(units: WordColumn, all: WordColumn[], columns: Column[]): Column[] {
  const tags = wordsOf(units.heading).filter((word) => !UNIT_WORD.test(word));
  const named = columns.filter(({ heading }) =>
    tags.every((tag) => wordsOf(heading).includes(tag)),
  );
  if (tags.length > 0 && named.length > 0) return named;
  const place = all.indexOf(units);
  const between = (from: number = -1, to: number = Infinity): Column[] =>
    columns.filter(({ position }) => position > from && position < to);
  const comesFirst = between(-1, all[0].position).length === 0;
  const beside = comesFirst
    ? between(units.position, all[place + 1]?.position)
    : between(all[place - 1]?.position, units.position);
  if (beside.length === 1) return beside;
  return beside.filter(
    ({ heading, unit }) =>
      !unit &&
      bracketedParts(heading).length === 0 &&
      !unitInLabel(heading) &&
      !namesNoMotion(heading),
  );
}

/** A meter that changes its range changes its unit. All samples are brought to that of the first. */
function convert(column: Column, { texts }: WordColumn, lines: number[], notes: string[]): void {
  const rows = [...column.values.keys()].filter((i) => !Number.isNaN(column.values[i]));
  const written = new Set(rows.map((i) => texts[i]));
  const [first = '', other] = [...written].filter(Boolean);
  column.unit = bare(first) || column.unit;
  if (other === undefined) return;
  markUsualCodes(column.values, nameOf(column), notes);
  const conversions = new Map([...written].map((unit) => [unit, conversionOf(bare(unit))]));
  const wanted = conversions.get(first);
  for (const i of rows.filter((row) => texts[row] !== first)) {
    const own = conversions.get(texts[i]);
    if (!wanted || own?.unit !== wanted.unit) {
      throw new InputError(
        `Line ${lines[i]}: the unit ${excerpt(texts[i])} cannot be converted to ${excerpt(first)}, ` +
          `which "${nameOf(column)}" has before it. Give each quantity a column of its own, or add ` +
          'a column "sensor" that names each.',
      );
    }
    column.values[i] *= own.scale / wanted.scale;
  }
}
