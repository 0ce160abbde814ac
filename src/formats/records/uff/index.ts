import { InputError } from '../../../errors';
import { evenPairs } from '../../clock';
import { damaged } from '../../damaged';
import type { Channel } from '../../record';
import { splitNumbers } from '../../text/numbers';
import { type Block, checkCount, readBlock } from '../block';
import { checkChannelsSize, checkSampleCount, toChannel } from '../channel';
import type { MixedReader } from '../reader';
import { parseTimeUnit } from '../units';
import { DATA_RECORD, type Dataset, readDatasets } from './datasets';
import {
  GENERAL_TYPE,
  meaningOf,
  notesOnDirection,
  readAxis,
  readFactors,
  type UnitFactors,
} from './units';

/** Record 7: how the values are written. */
interface Form {
  isDouble: boolean;
  count: number;
  isEven: boolean;
}

const [GENERAL_FUNCTION, TIME_RESPONSE] = [0, 1];
const [REAL_SINGLE, REAL_DOUBLE] = [2, 4];
const TIME_AXIS = 17;
const [LITTLE_ENDIAN, BIG_ENDIAN] = [1, 2];
const IEEE_754 = 2;

/** Universal files: numbered datasets between lines of -1. Numbers 58 and 58b hold one function. */
export const uff: MixedReader = {
  name: 'UFF 58',
  recognises: (head) =>
    /^\s*-1 *\r?\n +\d{2,4}b?(?: .*)?\r?\n/i.test(head) && !isPlainNumbers(head),
  readBytes,
};

/** A column of whole numbers may also begin with -1, but has one short number to each line. */
const isPlainNumbers = (head: string): boolean => !/\S +\S|[a-z]{2}/i.test(head);

function readBytes(bytes: Uint8Array, notes: string[]): Channel[] {
  const channels: Channel[] = [];
  const { lines, datasets } = readDatasets(bytes);
  let factors: UnitFactors | null = null;
  let [others, samples] = [0, 0];
  for (const dataset of datasets) {
    if (dataset.type === '164') factors = readFactors(lines, dataset);
    if (!/^58b?$/.test(dataset.type)) continue;
    if (isHistory(lines, dataset)) {
      const channel = readHistory(lines, dataset, factors, notes);
      samples += channel.values.length;
      checkChannelsSize(channels.push(channel), Math.floor(samples / channels.length));
    } else others++;
  }
  if (channels.length === 0) {
    throw new InputError(
      'The universal file holds no function of time. Export the time responses as dataset 58.',
    );
  }
  if (others > 0) notes.push(`Functions that are not of time were left out: ${others} in all.`);
  return channels;
}

function isHistory(lines: string[], { start, end }: Dataset): boolean {
  if (end < start + DATA_RECORD) {
    throw new InputError(`Line ${end + 1}: dataset 58 ends inside its header. Export it again.`);
  }
  const functionType = parseInt(lines[start + 6]);
  const { dataType, unit } = readAxis(lines[start + 8]);
  const isAgainstTime = dataType === TIME_AXIS || parseTimeUnit(unit) !== null;
  if (functionType === GENERAL_FUNCTION) return isAgainstTime;
  return functionType === TIME_RESPONSE && (isAgainstTime || dataType <= GENERAL_TYPE);
}

function readHistory(
  lines: string[],
  dataset: Dataset,
  factors: UnitFactors | null,
  notes: string[],
): Channel {
  const { start } = dataset;
  const [precision, count, spacing, minimum, increment] = splitNumbers(lines[start + 7]) ?? [];
  if (![REAL_SINGLE, REAL_DOUBLE].includes(precision) || ![0, 1].includes(spacing)) {
    throw new InputError(
      `Line ${start + 8} does not describe a real function (data type 2 or 4, spacing 0 or 1). ` +
        'Export the time response again.',
    );
  }
  const form = { isDouble: precision === REAL_DOUBLE, count, isEven: spacing === 1 };
  const block = (dataset.type === '58b' ? binaryValues : textValues)(lines, dataset, form);
  checkCount(Math.floor(block.values.length / (form.isEven ? 1 : 2)), count, start + 8);
  const history = form.isEven
    ? { values: block.values, step: increment, start: minimum }
    : evenPairs(block, notes);

  const seconds = parseTimeUnit(readAxis(lines[start + 8]).unit) ?? 1;
  const node = lines[start + 6].slice(41, 51).trim();
  const direction = lines[start + 6].slice(51, 55).trim();
  const title = lines[start + 1].trim();
  const name = /^(?:none)?$/i.test(title) ? `Node ${node}, direction ${direction}` : title;
  const [numerator, denominator] = [9, 10].map((record) => readAxis(lines[start + record]));
  const ordinate = { name, numerator, denominator, direction: Number(direction) };
  notes.push(...notesOnDirection(ordinate));
  const { scale = 1, ...meaning } = meaningOf(ordinate, factors, notes);
  const values = new Float64Array(history.values).map((value) => value * scale);
  return toChannel(
    { name, values, step: history.step * seconds, start: history.start * seconds, ...meaning },
    notes,
  );
}

function textValues(lines: string[], { start, end }: Dataset, form: Form): Block {
  const block = readBlock(lines, start + DATA_RECORD, end, form.isDouble ? 20 : 13);
  // Some writers fill the last line with zeros.
  const length = form.count * (form.isEven ? 1 : 2);
  const isPadded =
    block.lines[length - 1] === block.lines.at(-1) &&
    block.values.slice(length).every((value) => value === 0);
  return isPadded ? { ...block, values: block.values.slice(0, length) } : block;
}

function binaryValues(lines: string[], { start, payload }: Dataset, form: Form): Block {
  const [, order, floats] = lines[start].trim().split(/\s+/).map(Number);
  if (![LITTLE_ENDIAN, BIG_ENDIAN].includes(order) || floats !== IEEE_754) {
    throw new InputError(
      `Line ${start + 1}: dataset 58b is not in IEEE numbers of a known byte order. Export it as ASCII.`,
    );
  }
  checkSampleCount(form.count);
  const valueBytes = form.isDouble ? 8 : 4;
  const timeBytes = (payload?.length ?? NaN) / form.count - valueBytes;
  if (
    !payload ||
    !(form.isEven ? [0] : [4, 8]).includes(timeBytes) ||
    !Number.isInteger(form.count)
  ) {
    throw damaged(`the dataset at line ${start + 1} does not hold its ${form.count} samples`);
  }
  const view = new DataView(payload.buffer, payload.byteOffset, payload.length);
  const little = order === LITTLE_ENDIAN;
  const values: number[] = [];
  for (let at = 0; at < payload.length; at += timeBytes + valueBytes) {
    // A time in single precision has seven digits, and the rest would look like jitter.
    if (timeBytes === 4) values.push(Number(view.getFloat32(at, little).toPrecision(7)));
    if (timeBytes === 8) values.push(view.getFloat64(at, little));
    values.push(view[form.isDouble ? 'getFloat64' : 'getFloat32'](at + timeBytes, little));
  }
  return { values, lines: form.isEven ? [] : values.map(() => start + 1) };
}
