import { InputError } from '../../errors';
import { excerpt } from '../text/excerpt';
import { parseWithMark } from './decimal-mark';

/** Stands for any run of spaces and tabs. */
export const BLANKS = ' ';

/** In order of precedence: a comma beside one of the others is a decimal mark. */
export const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLED_LINES = 400;
/** Enough of a line to show its delimiter. */
const SAMPLED_LENGTH = 2000;

/** Judges by the lines of numbers, since titles and preambles follow no rule. */
export function findDelimiter(lines: string[]): string {
  const sample = sampleOfData(lines);
  const found = DELIMITERS.find((delimiter) => {
    const fitting = sample.filter((line) => splitsCleanly(line, delimiter));
    return fitting.length > 0 && fitting.length >= sample.length / 2;
  });
  if (found === ',' && isOneColumnOfDecimalCommas(lines)) return ';';
  return found ?? BLANKS;
}

/** The lines that are mostly numbers, from all through the file; all lines if there are none. */
export function sampleOfData(lines: string[]): string[] {
  const stride = Math.ceil(lines.length / SAMPLED_LINES);
  const sample: string[] = [];
  for (let i = 0; i < lines.length; i += stride) {
    while (i < lines.length && lines[i].trim() === '') i++;
    if (i < lines.length) sample.push(lines[i]);
  }
  const data = sample.filter(isMostlyNumbers);
  return data.length > 0 ? data : sample;
}

function isMostlyNumbers(line: string): boolean {
  const words = line.slice(0, SAMPLED_LENGTH).match(/[^\s,;|"]+/g) ?? [];
  const numbers = words.filter((word) => /^[+\-−]?\.?\d/.test(word));
  return numbers.length > 0 && numbers.length >= words.length / 2 && !/^\s*[#%!]/.test(line);
}

/** The delimiter is there, and leaves no cell that is itself several numbers. */
function splitsCleanly(line: string, delimiter: string): boolean {
  const unquoted = line.slice(0, SAMPLED_LENGTH).replace(/"[^"]*"/g, 'text');
  const cells = unquoted.split(delimiter).map((cell) => cell.trim());
  return cells.length > 1 && !cells.some(holdsSeveralNumbers);
}

function holdsSeveralNumbers(cell: string): boolean {
  if (!/^[\d\s,;|.eEdD+-]+$/.test(cell) || !/[\s,;|]/.test(cell) || !/\d/.test(cell)) return false;
  return parseWithMark(cell, '.') === null && parseWithMark(cell, ',') === null;
}

/** Lines such as 12,5 are one column with decimal commas, or two columns of whole numbers. */
function isOneColumnOfDecimalCommas(lines: string[]): boolean {
  const first = lines.findIndex((line) => /^\s*[+-]?\d+,\d/.test(line));
  if (first < 0) return false;
  const data = sampleOfData(lines).map((line) => line.trim());
  const pairs = data.filter((line) => line.includes(','));
  const misfits = pairs.filter((line) => !/^[+-]?\d+,\d+(?:e[+-]?\d+)?$/i.test(line));
  if (misfits.some((line) => /^"?[+-]?\.?\d/.test(line)) || misfits.length > pairs.length / 2)
    return false;
  if (pairs.some((line) => /^-0,|,0\d/.test(line))) return true;

  const header = lines.slice(0, first).findLast((line) => /\p{L}/u.test(line));
  if (header?.split(',').length === 2) return false;
  if (header !== undefined || pairs.length < data.length) return true;

  // Decimals are written either to one length, or without trailing zeros.
  const fractions = pairs.map((line) => line.split(',')[1]);
  const oneLength = fractions.every((digits) => digits.length === fractions[0].length);
  if (!oneLength && fractions.some((digits) => digits.endsWith('0'))) return false;
  throw new InputError(
    `Line ${first + 1}: ${excerpt(lines[first])} may be two numbers, or one with a decimal ` +
      'comma. Add a first line "sep=," for two, or "sep=;" for one.',
  );
}
