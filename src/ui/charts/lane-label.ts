// The margin beside a chart's lanes has a fixed width, and a sensor's name may be of any length.

const LETTERS_IN_MARGIN = 11;
const KEPT_AT_EACH_END = 4;
/** Pixels. */
const TWO_LINES = 26;

/** Keeps both ends, because like names often differ only in a last number. */
function shortened(text: string): string {
  const letters = [...text];
  if (letters.length <= LETTERS_IN_MARGIN) return text;
  return [...letters.slice(0, KEPT_AT_EACH_END), '…', ...letters.slice(-KEPT_AT_EACH_END)].join('');
}

/** The lines in which a name is written beside a lane of this height. */
export function laneLines(name: string, height: number): string[] {
  const space = name.lastIndexOf(' ', LETTERS_IN_MARGIN);
  const wraps = name.length > LETTERS_IN_MARGIN && height >= TWO_LINES && space > 0;
  return (wraps ? [name.slice(0, space), name.slice(space + 1)] : [name]).map(shortened);
}
