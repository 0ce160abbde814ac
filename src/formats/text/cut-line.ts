// The last line of a file that was copied, or whose writer stopped, in the middle of a row.

/** How a number at the end of a line is written. */
interface Spelling {
  whole: string;
  decimals: string;
  /** With its letter and its sign. */
  exponent: string;
}

/** Lines enough to show how a file writes its rows. */
export const HABIT_LINES = { least: 8, most: 200 };
/** Room for those lines, and for the longest number. */
const TAIL_LENGTH = { text: 2 ** 18, line: 40 };
/** How many times the largest of those lines a last number is not. */
const LOST_EXPONENT = 30;
const OPENS_WITH_STAMP = /^\s*"?\d+[-/:.]\d+[-/:.]\d/;

export const noteOnCutLine = (line: number): string =>
  `Line ${line} breaks off, as if the file was cut while it was written, and was left out.`;

export function withoutCutLine(text: string, notes: string[]): string {
  const tail = text.slice(-TAIL_LENGTH.text).split('\n');
  const cut = cutLineIn(tail);
  if (cut === null) return text;
  const whole = text.slice(0, text.length - tail.slice(cut).join('\n').length);
  let line = 1;
  for (let at = whole.indexOf('\n'); at >= 0; at = whole.indexOf('\n', at + 1)) line++;
  notes.push(noteOnCutLine(line));
  return whole;
}

/** The index of the last filled line, if it stops where those above it never do. */
export function cutLineIn(lines: string[]): number | null {
  const at = lines.findLastIndex((line) => line.trim() !== '');
  const above = lines.slice(Math.max(0, at - HABIT_LINES.most), at).filter((line) => line.trim());
  if (above.length < HABIT_LINES.least) return null;
  const [last, previous] = [lines[at], above[above.length - 1]];
  const words = wordCount(previous);
  const alike = above.filter(
    (line) => wordCount(line) === words && opensWithWord(line) === opensWithWord(previous),
  );
  if (alike.length < HABIT_LINES.least || wordCount(last) > words) return null;
  // The first of them may be a bare count and step.
  const isEnded = at < lines.length - 1;
  return (!isEnded && lacksCells(last, previous)) || endsInsideNumber(last, alike.slice(1), isEnded)
    ? at
    : null;
}

const countOf = (pattern: RegExp, line: string): number => line.match(pattern)?.length ?? 0;
const opensWithWord = (line: string): boolean => /^\W*\p{L}/u.test(line);
const wordCount = (line: string): number => countOf(/\p{L}{2,}/gu, line);

/** A short row of plain numbers may be the end of a wrapped history, so it is not judged here. */
function lacksCells(last: string, previous: string): boolean {
  if (countOf(/"/g, last) % 2 > countOf(/"/g, previous) % 2) return true;
  const delimiter = [/\t/g, /;/g, /\|/g, /,/g].find((one) => countOf(one, previous) > 0) ?? /\S+/g;
  return OPENS_WITH_STAMP.test(previous) && countOf(delimiter, last) < countOf(delimiter, previous);
}

function endsInsideNumber(line: string, above: string[], isEnded: boolean): boolean {
  const previous = above[above.length - 1];
  const hasDecimalCommas = /(?:[;\t| ][+-]?\d+|^-?0),\d+(?:e[+-]?\d+)?$/i.test(
    previous.slice(-TAIL_LENGTH.line),
  );
  const spelt = (text: string): Spelling | null => spellingOf(text, hasDecimalCommas ? ',' : '.');
  const usual = above.map(spelt).filter((spelling) => spelling !== null);
  if (usual.length < above.length / 2) return false;
  const last = spelt(line);
  if (!last) return !isEnded && usual.length === above.length && /(?:^|[\s,;|])[+-]\.?$/.test(line);
  if (!isEnded && /\D$/.test(last.exponent)) return true;

  // Without its exponent, a small number is far larger than any above it.
  const largest = Math.max(...usual.map(sizeOf));
  const hasExponents = usual.some(({ exponent }) => exponent.includes('-'));
  if (
    !isEnded &&
    hasExponents &&
    /^[1-9]$/.test(last.whole) &&
    sizeOf(last) > LOST_EXPONENT * largest
  )
    return true;

  const [{ decimals }] = usual;
  // A writer that drops trailing zeros may end any row with a short number.
  const isPadded =
    usual.every((one) => one.decimals.length === decimals.length) &&
    usual.some((one) => one.decimals.endsWith('0'));
  if (usual.every((one) => one.exponent !== '')) {
    if (last.exponent !== '') {
      const isShorter = (one: Spelling): boolean => last.exponent.length < one.exponent.length;
      return !isEnded && usual.every(isShorter) && (isPadded || /\D0$/.test(last.exponent));
    }
    // An editor may have ended the line since, but a row that was typed in is kept.
    if (isEnded) return isPadded && last.decimals.length > 2 && /^[1-9]$/.test(last.whole);
    return isPadded || /^[1-9]$/.test(last.whole);
  }
  return !isEnded && isPadded && last.exponent === '' && last.decimals.length < decimals.length;
}

const sizeOf = ({ whole, decimals, exponent }: Spelling): number =>
  Number(`0${whole}.${decimals}e${exponent.slice(1) || 0}`);

function spellingOf(line: string, mark: '.' | ','): Spelling | null {
  const pattern =
    mark === '.' ? /(\d*)(?:\.(\d*))?([ed][+-]?\d*)?$/i : /(\d*)(?:,(\d*))?([ed][+-]?\d*)?$/i;
  const [, whole, decimals = '', exponent = ''] =
    pattern.exec(line.trimEnd().slice(-TAIL_LENGTH.line)) ?? [];
  return whole || decimals ? { whole, decimals, exponent } : null;
}
