// Headings that span several columns, each of which has a name of its own below.
import { bracketedParts, otherUnitInLabel, quantityNamed, unitInLabel } from '../records/labels';
import type { GridRow } from '../table/cells';
import type { Body } from './body';
import { type Headings, isStatement, type TextRow, textsOf } from './headings';

const TIME_HEADING = /^(?:time|date|t\b|zeit)/i;

const hasUnit = (text: string): boolean => Boolean(unitInLabel(text) ?? otherUnitInLabel(text));
const isMeasured = (text: string): boolean => hasUnit(text) || Boolean(quantityNamed(text));

export function withMergedHeadings(headings: Headings, { above, width }: Body): Headings {
  const { names, units } = headings;
  const rows = above.filter(({ line }) => line !== units?.line);
  const unitRow = above.find(({ line }) => line === units?.line);
  const filled = {
    ...headings,
    units: units && unitRow?.merged ? { ...units, texts: spanned(units.texts, unitRow) } : units,
  };
  const at = rows.findIndex(({ line }) => line === names?.line);
  if (!names || at < 0) return filled;
  const padded = (row?: GridRow): string[] => {
    const texts = row ? textsOf(row).texts : [];
    return Array.from({ length: width }, (_, j) => texts[j] ?? '');
  };
  // Names may have been moved to their columns, or have lost their label.
  if (padded(rows[at]).some((text, j) => text !== (names.texts[j] ?? ''))) return filled;

  const pairs = [
    [rows[at], rows[at + 1]],
    [rows[at - 1], rows[at]],
    [rows[at], undefined],
  ];
  for (const [upper, lower] of pairs) {
    if (!upper) continue;
    const [over, under] = [upper, lower].map(padded);
    const isFound = lower ? isTwoTiered(over, under, upper) : spansAlone(over, upper);
    if (!isFound) continue;
    const texts = spanned(over, upper).map((text, j) => joined(text, under[j]));
    const merged: TextRow = { line: names.line, texts };
    return { ...filled, names: merged, formerNames: names, spanningLine: upper.line };
  }
  return filled;
}

/** A workbook says which cells are merged. In text, a heading reaches up to the next. */
function spanned(texts: string[], { merged }: GridRow): string[] {
  const continues = new Set(merged);
  let last = '';
  return texts.map((text, j) => {
    const isSpanned = text === '' && (merged ? continues.has(j) : !TIME_HEADING.test(last));
    return (last = isSpanned ? last : text);
  });
}

function isTwoTiered(over: string[], under: string[], upper: GridRow): boolean {
  const wide = spanned(over, upper);
  const spans = wide.filter(
    (text, j) =>
      text !== '' && text === wide[j - 1] && under[j] !== '' && under[j] !== under[j - 1],
  );
  if (spans.length === 0 || isStatement(over) || isStatement(under)) return false;
  const given = over.filter((text) => text !== '');
  // A title, or a key with its value, begins in the corner.
  const isOverTime =
    over[0] === '' ||
    (TIME_HEADING.test(over[0]) && (under[0] === '' || TIME_HEADING.test(under[0])));
  if (!isOverTime && !(new Set(given).size > 1 && given.every(isMeasured))) return false;
  return (
    upper.merged !== undefined ||
    spans.some(isMeasured) ||
    (over[0] !== '' && under[0] === '') ||
    new Set(under).size < under.length
  );
}

/** With no names below, it takes a workbook's word, or two units, to show that blanks are spanned. */
function spansAlone(over: string[], upper: GridRow): boolean {
  const isSpanning = spanned(over, upper).some((text, j) => text !== over[j]);
  const units = new Set(over.filter(hasUnit).flatMap(bracketedParts));
  return (
    isSpanning && over.filter(Boolean).length > 1 && (upper.merged !== undefined || units.size > 1)
  );
}

/** The part with the unit comes last, where a unit is looked for. */
function joined(over: string, under: string): string {
  if (over === '' || under === '' || over === under) return over || under;
  if (hasUnit(over) && hasUnit(under)) return under;
  return hasUnit(over) ? `${under}, ${over}` : `${over}, ${under}`;
}
