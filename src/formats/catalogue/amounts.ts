// Cells that hold a number with a unit or a currency, such as "25 µg/√Hz" or "€ 1.200,50".
import type { Cell } from '../table/cells';
import { type DecimalMark, parseWithMark } from '../table/decimal-mark';

export interface Amount {
  /** What it is with each decimal mark, or null where that mark cannot be meant. */
  by: Record<DecimalMark, number | null>;
  /** The text before and after the number. */
  unit: string;
}

/** A range such as 1-2 is none. */
const AMOUNT =
  /^((?:[^\d.,+-]|\.(?= ))*)([+-]?[.,]?\d(?:[\d.,'’]| (?=\d))*(?:e[+-]?\d+)?)(?! ?[\d.,+–-])(.*)$/is;

export function amountIn(cell: Cell | undefined): Amount | undefined {
  if (typeof cell === 'number') return { by: { '.': cell, ',': cell }, unit: '' };
  // A round price may be written as 350,- or 350.–
  const parts = AMOUNT.exec(cell?.replace(/(?<=\d)[.,][-–]+/, '') ?? '');
  if (!parts) return undefined;
  const [, before, number, after] = parts;
  const by = { '.': parseWithMark(number, '.'), ',': parseWithMark(number, ',') };
  return (by['.'] ?? by[',']) === null ? undefined : { by, unit: (before + after).trim() };
}

/** The one decimal mark that the amounts show, if they do. */
export function markShownBy(amounts: Amount[]): DecimalMark | undefined {
  const [point, comma] = ([',', '.'] as const).map((other) =>
    amounts.some(({ by }) => by[other] === null),
  );
  return point === comma ? undefined : point ? '.' : ',';
}

/** Its one value, or two where nothing says whether its mark is the decimal one. The less is first. */
export function valuesOf({ by }: Amount, mark?: DecimalMark): number[] {
  const values = new Set(Object.values(by).filter((value) => value !== null));
  return mark && values.size > 1 ? [by[mark] as number] : [...values].sort((a, b) => a - b);
}

/** A sign such as $, US$ or €, a code such as CHF, or a word such as "euros". */
export const isCurrency = (text: string): boolean =>
  /^(?:[A-Z]{0,3} ?\p{Sc} ?[A-Z]{0,3}|[A-Z]{3})$/u.test(text) ||
  /^(?:eur(?:os?)?|usd|gbp|dollars?|kr\.?|fr\.?|rs\.?|zł|kč|元|円)$/i.test(text);
