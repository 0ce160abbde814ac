import { InputError } from '../../errors';
import { excerpt } from '../../formats/text/excerpt';

/** Blanks, semicolons, and any comma that could not be a decimal mark. */
const SEPARATOR = /[\s;]+|,(?!\d)|(?<=[a-z]),/i;
const SEPARATING_COMMA = /,(?!\d)|[a-z],/i;

function doubtAbout(entry: string, whole: boolean): InputError {
  const [kind] = /^[a-z]*@?/i.exec(entry) ?? [];
  const several = entry.replaceAll(',', `, ${kind}`);
  const one =
    whole || entry.split(',').length > 2 ? '' : `, or "${entry.replace(',', '.')}" for one`;
  return new InputError(
    `The comma in ${excerpt(entry)} could be a decimal mark. Write ${excerpt(several)} for separate values${one}.`,
  );
}

/**
 * The entries of a typed list, in which any comma that is left is a decimal mark. Where a comma
 * could be that or a separator, as in "3,5", it asks. `whole` is for lists that take no fractions.
 */
export function listEntries(text: string, whole: boolean = false): string[] {
  const entries = text.split(SEPARATOR).filter(Boolean);
  const hasOtherSeparators =
    (entries.length > 1 || text.includes(';')) && !SEPARATING_COMMA.test(text);
  return entries.flatMap((entry) => {
    const pieces = entry.split(',');
    if (pieces.length === 1) return entry;
    // Neither "1,2,3" in whole numbers nor "1.5,2" has a decimal comma.
    if (whole ? pieces.length > 2 : entry.includes('.')) return pieces.filter(Boolean);
    const isDecimal = pieces.length === 2 && (hasOtherSeparators || /(^|\D)0$/.test(pieces[0]));
    if (isDecimal && !whole) return entry;
    throw doubtAbout(entry, whole);
  });
}

/** The same list as the command line would take it. */
export const plainList = (text: string, whole: boolean): string =>
  listEntries(text, whole).join(' ').replaceAll(',', '.');
