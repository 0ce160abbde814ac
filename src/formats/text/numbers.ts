const PLAIN = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const D_EXPONENT = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+))[dD]([+-]?\d+)$/;
/** Fortran drops the letter when an exponent needs three digits: 1.0-100. */
const BARE_EXPONENT = /^([+-]?\d?\.\d+)([+-]\d{3})$/;
/** A sign that starts a number, rather than an exponent. */
const TOUCHING_SIGN = /(?<=[\d.])(?=[+-])(?!(?<=(?:^|[+-])\d?\.\d{1,40})[+-]\d{3}(?![\d.eEdD]))/;

/** The finite number that the whole of `text` spells, Fortran's forms included, or null. */
export function parseNumber(text: string): number | null {
  let spelling = text.trim();
  if (!PLAIN.test(spelling)) {
    const parts = D_EXPONENT.exec(spelling) ?? BARE_EXPONENT.exec(spelling);
    if (!parts) return null;
    spelling = `${parts[1]}e${parts[2]}`;
  }
  const value = Number(spelling);
  return Number.isFinite(value) ? value : null;
}

/** Numbers set apart by blanks, or by their sign alone (1.5E+0-2.2E+0). Null if any is not one. */
export function splitNumbers(line: string): number[] | null {
  const words = line.match(/\S+/g) ?? [];
  return parseAll(words) ?? parseAll(words.flatMap((word) => word.split(TOUCHING_SIGN)));
}

/** Numbers in fields of `width` characters, which may touch. Null if any field is not one. */
export function fixedWidthNumbers(line: string, width: number): number[] | null {
  const filled = line.trimEnd();
  const fields: string[] = [];
  for (let i = 0; i < filled.length; i += width) fields.push(filled.slice(i, i + width));
  return parseAll(fields);
}

function parseAll(words: string[]): number[] | null {
  const values: number[] = [];
  for (const word of words) {
    const value = parseNumber(word);
    if (value === null) return null;
    values.push(value);
  }
  return values;
}
