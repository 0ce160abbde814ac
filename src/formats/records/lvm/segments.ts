// A LabVIEW measurement file's segments: each a header with a column for each channel, and rows.
import { InputError } from '../../../errors';
import { excerpt } from '../../text/excerpt';
import { parseNumber } from '../../text/numbers';
import { checkChannelsSize, checkSampleCount, unixTime } from '../channel';
import { timeUnitInLabel } from '../labels';
import { isUnitLike, parseTimeUnit } from '../units';

/** One channel in one segment. */
export interface Piece {
  name: string;
  unit: string;
  /** What it runs against: Time, Frequency. */
  dimension: string;
  /** Seconds in the unit of its X values. */
  xScale: number;
  /** In each write to the file. NaN, as each number here, where the header does not give it. */
  samples: number;
  /** Unix seconds of the header's Date and Time. */
  stamp: number;
  x0: number;
  deltaX: number;
  /** By row. NaN where a cell is empty. */
  values: number[];
  /** Its X column, which it may share, and which may be empty. */
  xs: number[];
  lines: number[];
}

/** The rows under one line of headings. */
interface Segment {
  pieces: Piece[];
  /** By column: where its numbers go. */
  targets: (number[] | undefined)[];
  lines: number[];
}

const END_OF_HEADER = '***end_of_header***';
/** A channel without a unit label is in the SI unit of its Y_Dimension. */
const SI_UNITS = new Map([
  ['Length', 'm'],
  ['Velocity', 'm/s'],
  ['Acceleration', 'm/s^2'],
  ['Force', 'N'],
]);

/** The separator and the line breaks in a text are written as \ and two hexadecimal digits. */
const unescaped = (text: string): string =>
  text.replace(/\\(09|2C|0A|0D)/gi, (_, code) => (/2C/i.test(code) ? ',' : ' '));

/** Files of version 1 do not say which decimal mark they use, and no file groups its digits. */
const numberIn = (text: string = ''): number | null => parseNumber(text.replace(',', '.'));

/** The pieces of each segment, in order. */
export function readSegments(lines: string[], notes: string[]): Piece[][] {
  const separator =
    /^\s*(?:LabVIEW Measurement|Writer_Version)([\t,;])/im.exec(
      lines.slice(0, 5).join('\n'),
    )?.[1] ?? '\t';
  const segments: Piece[][] = [];
  let header = new Map<string, string[]>();
  let segment: Segment | null = null;
  let [isSpecial, isInHeader] = [false, true];
  let numbers = 0;
  for (const [i, line] of lines.entries()) {
    const cells = line.split(separator).map((cell) => cell.trim());
    const tag = cells[0].toLowerCase();
    if (tag === '***start_special***' || tag === '***end_special***')
      isSpecial = tag.includes('start');
    else if (isSpecial || cells.every((cell) => cell === '')) continue;
    else if (tag === END_OF_HEADER) isInHeader = false;
    else if (tag === 'x_value') {
      segment = startSegment(cells, header);
      segments.push(segment.pieces);
      isInHeader = false;
    } else if (
      isInHeader ||
      (/^(?:[a-z_]+|[a-z]+_[\w/]+|x0|labview measurement)$/.test(tag) && !/^(?:nan|inf)$/.test(tag))
    ) {
      if (!isInHeader) header = new Map();
      header.set(tag, cells);
      [isInHeader, segment] = [true, null];
    } else if (segment) {
      addRow(segment, cells, i + 1, notes);
      checkChannelsSize(1, (numbers += segment.targets.length));
    } else {
      throw new InputError(
        `Line ${i + 1}: the samples have no "X_Value" line of headings above them. Save the file again.`,
      );
    }
  }
  segments.forEach(toSeconds);
  return segments;
}

/** A single X column holds the times of the first channel with the most samples. */
export function ownerOf(xs: number[], pieces: Piece[]): Piece {
  const sharing = pieces.filter((piece) => piece.xs === xs);
  const longest = sharing.reduce((most, piece) => (piece.samples > most.samples ? piece : most));
  // Where the column shows that its writer took the first channel all the same, that holds.
  const misfit = ({ deltaX }: Piece): number => Math.abs(xs[1] - xs[0] - deltaX);
  return misfit(sharing[0]) < misfit(longest) ? sharing[0] : longest;
}

function toSeconds(pieces: Piece[]): void {
  if (pieces.every(({ xScale }) => xScale === 1)) return;
  for (const xs of new Set(pieces.map((piece) => piece.xs))) {
    const { xScale } = ownerOf(xs, pieces);
    xs.forEach((x, i) => (xs[i] = x * xScale));
  }
  for (const piece of pieces) {
    piece.x0 *= piece.xScale;
    piece.deltaX = Number((piece.deltaX * piece.xScale).toPrecision(15));
  }
}

function startSegment(headings: string[], header: Map<string, string[]>): Segment {
  const segment: Segment = { pieces: [], targets: [], lines: [] };
  const count = numberIn(header.get('channels')?.[1]) ?? Infinity;
  let [xs, xColumn]: [number[], number] = [[], 0];
  for (const [j, heading] of headings.entries()) {
    if (/^x_value$/i.test(heading)) {
      segment.targets[j] = xs = [];
      xColumn = j;
      continue;
    }
    const isLast = headings.slice(j + 1, j + 3).every((text) => text === '');
    if (segment.pieces.length === count || (isLast && /^(?:comment)?$/i.test(heading))) break;
    // A tag's value stands over the channel's column, or in some versions over its X column.
    const field = (tag: string): string =>
      header.get(tag)?.[j] || (xColumn > 0 && header.get(tag)?.[xColumn]) || '';
    const stamp = unixTime(
      `${field('date')} ${field('time').replace(',', '.')}`.match(/[\d.]+/g) ?? [],
    );
    const [samples, x0, deltaX] = ['samples', 'x0', 'delta_x'].map(
      (tag) => numberIn(field(tag)) ?? NaN,
    );
    const values: number[] = (segment.targets[j] = []);
    const xUnit = field('x_unit_label');
    const xScale = parseTimeUnit(xUnit) ?? timeUnitInLabel(xUnit);
    segment.pieces.push({
      name: unescaped(heading) || `Column ${j + 1}`,
      unit: unescaped(field('y_unit_label')) || (SI_UNITS.get(field('y_dimension')) ?? ''),
      dimension: xScale === null && isUnitLike(xUnit) ? xUnit : field('x_dimension'),
      xScale: xScale ?? 1,
      samples,
      // A value that never had a time is stamped 1904, LabVIEW's zero.
      stamp: stamp > 0 ? stamp : NaN,
      x0,
      deltaX,
      values,
      xs,
      lines: segment.lines,
    });
  }
  return segment;
}

function addRow({ targets, lines }: Segment, cells: string[], line: number, notes: string[]): void {
  checkSampleCount(lines.push(line));
  targets.forEach((target, j) => {
    const text = cells[j] ?? '';
    const value = /^(?:|nan|[+-]?inf)$/i.test(text) ? NaN : numberIn(text);
    if (value === null) {
      throw new InputError(
        `Line ${line}, column ${j + 1}: ${excerpt(text)} is not a number. Correct it, or write NaN.`,
      );
    }
    target?.push(value);
  });
  const note = 'The comments beside the samples were passed over.';
  if (cells.slice(targets.length).some(Boolean) && notes.at(-1) !== note) notes.push(note);
}
