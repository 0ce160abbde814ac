import { InputError } from '../../errors';
import type { Channel, Unit } from '../record';
import { splitNumbers } from '../text/numbers';
import { checkCount, readBlock } from './block';
import { toChannel } from './channel';
import { evenPairs } from './clock';
import type { Reading, RecordReader } from './reader';
import { type Conversion, parseTimeUnit, parseUnit, QUANTITY_OF } from './units';

/** Indices into the file's lines: of the dataset's number, and of its closing -1. */
interface Dataset {
  start: number;
  end: number;
}

/** Dataset 164: a value in the file's units, divided by its factor, is in SI. */
interface UnitFactors {
  length: number;
  force: number;
}

interface Axis {
  dataType: number;
  unit: string;
}

const [GENERAL_FUNCTION, TIME_RESPONSE] = [0, 1];
const [REAL_SINGLE, REAL_DOUBLE] = [2, 4];
const TIME_AXIS = 17;
const UNIT_BY_DATA_TYPE: Partial<Record<number, Unit>> = {
  8: 'm',
  9: 'N',
  11: 'm/s',
  12: 'm/s2',
  13: 'N',
};
/** Dataset 58 has eleven header records, and its values are the twelfth. */
const DATA_RECORD = 12;

/** Universal files: numbered datasets between lines of -1. Number 58 holds one function. */
export const uff: RecordReader = {
  name: 'UFF 58',
  recognises: (head) => /^\s*-1 *\n +\d{2,4}b?(?: .*)?\n/i.test(head) && !isPlainNumbers(head),
  read,
};

/** A column of whole numbers may also begin with -1, but has one short number to each line. */
const isPlainNumbers = (head: string): boolean => !/\S +\S|[a-z]{2}/i.test(head);

function read(lines: string[]): Reading {
  const { channels, notes }: Reading = { channels: [], notes: [] };
  let factors: UnitFactors | null = null;
  let others = 0;
  for (const dataset of datasetsOf(lines)) {
    const [type] = lines[dataset.start].trim().toLowerCase().split(' ');
    if (type === '58b') {
      throw new InputError(`Line ${dataset.start + 1}: dataset 58b is binary. Export it as ASCII.`);
    }
    if (type === '164') factors = readFactors(lines, dataset);
    if (type !== '58') continue;
    if (isHistory(lines, dataset)) channels.push(readHistory(lines, dataset, factors, notes));
    else others++;
  }
  if (channels.length === 0) {
    throw new InputError(
      'The universal file holds no function of time. Export the time responses as dataset 58.',
    );
  }
  if (others > 0) notes.push(`Functions that are not of time were left out: ${others} in all.`);
  return { channels, notes };
}

function datasetsOf(lines: string[]): Dataset[] {
  const datasets: Dataset[] = [];
  let start: number | null = null;
  for (const [i, line] of lines.entries()) {
    if (/^ {0,4}-1\s*$/.test(line)) {
      if (start !== null) datasets.push({ start, end: i });
      start = start === null ? i + 1 : null;
    } else if (start === null && line.trim() !== '') {
      throw new InputError(`Line ${i + 1} lies outside any dataset. Export the file again.`);
    }
  }
  if (start === null) return datasets;
  throw new InputError(
    `The dataset that opens at line ${start} has no closing -1. The file may be cut short: ` +
      'export it again.',
  );
}

function readFactors(lines: string[], { start, end }: Dataset): UnitFactors {
  const [length, force] = readBlock(lines, start + 2, end, 25).values;
  if (length > 0 && force > 0) return { length, force };
  throw new InputError(`Line ${start + 3}: the unit factors must be positive. Correct them.`);
}

function isHistory(lines: string[], { start, end }: Dataset): boolean {
  if (end < start + DATA_RECORD) {
    throw new InputError(`Line ${end + 1}: dataset 58 ends inside its header. Export it again.`);
  }
  const functionType = parseInt(lines[start + 6]);
  const { dataType, unit } = readAxis(lines[start + 8]);
  const isAgainstTime = dataType === TIME_AXIS || parseTimeUnit(unit) !== null;
  if (functionType === GENERAL_FUNCTION) return isAgainstTime;
  return functionType === TIME_RESPONSE && (isAgainstTime || dataType <= 1);
}

/** Format I10, 3I5, 2(1X, 20A1): the data type, unit exponents, a label and a unit. */
function readAxis(line: string): Axis {
  const unit = line.slice(46).trim();
  return { dataType: parseInt(line), unit: /^none$/i.test(unit) ? '' : unit };
}

function readHistory(
  lines: string[],
  { start, end }: Dataset,
  factors: UnitFactors | null,
  notes: string[],
): Channel {
  const [precision, count, spacing, , increment] = splitNumbers(lines[start + 7]) ?? [];
  if (![REAL_SINGLE, REAL_DOUBLE].includes(precision) || ![0, 1].includes(spacing)) {
    throw new InputError(
      `Line ${start + 8} does not describe a real function (data type 2 or 4, spacing 0 or 1). ` +
        'Export the time response again.',
    );
  }
  const isEven = spacing === 1;
  const perSample = isEven ? 1 : 2;
  const block = readBlock(lines, start + DATA_RECORD, end, precision === REAL_SINGLE ? 13 : 20);
  // Some writers fill the last line with zeros.
  const length = count * perSample;
  const isPadded =
    block.lines[length - 1] === block.lines.at(-1) &&
    block.values.slice(length).every((value) => value === 0);
  if (isPadded) block.values = block.values.slice(0, length);
  checkCount(Math.floor(block.values.length / perSample), count, start + 8);

  const { values, step } = isEven
    ? { values: block.values, step: increment }
    : evenPairs(block, notes);
  const seconds = parseTimeUnit(readAxis(lines[start + 8]).unit) ?? 1;
  const name = nameOf(lines, start);
  const ordinate = readAxis(lines[start + 9]);
  const unit = UNIT_BY_DATA_TYPE[ordinate.dataType];
  const conversion = conversionOf(name, ordinate, factors, notes);
  const quantity = unit && QUANTITY_OF[unit];
  return toChannel({ name, values, step: step * seconds, conversion, quantity }, notes);
}

/** The first identification line, or else the response's node and direction. */
function nameOf(lines: string[], start: number): string {
  const title = lines[start + 1].trim();
  if (title !== '' && !/^none$/i.test(title)) return title;
  const record = lines[start + 6];
  return `Node ${record.slice(41, 51).trim()}, direction ${record.slice(51, 55).trim()}`;
}

/** From the axis's own unit, or from dataset 164. Where both speak, they must agree. */
function conversionOf(
  name: string,
  ordinate: Axis,
  factors: UnitFactors | null,
  notes: string[],
): Conversion | null {
  const labelled = parseUnit(ordinate.unit);
  const unit = UNIT_BY_DATA_TYPE[ordinate.dataType];
  if (!factors || !unit) return labelled;
  const scale = 1 / (unit === 'N' ? factors.force : factors.length);
  if (ordinate.unit === '') return { unit, scale };
  if (!labelled || Math.abs(labelled.scale / scale - 1) < 1e-4) return labelled;
  notes.push(
    `"${name}" is labelled ${ordinate.unit}, but dataset 164 sets another unit, so its unit is ` +
      'left open.',
  );
  return null;
}
