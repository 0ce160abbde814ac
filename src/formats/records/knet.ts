import { InputError } from '../../errors';
import { mean } from '../../linalg/vector';
import type { Channel } from '../record';
import { parseNumber } from '../text/numbers';
import { checkCount, findField, numberField, readBlock } from './block';
import { toChannel, unixTime } from './channel';
import type { RecordReader } from './reader';
import { type Conversion, parseUnit } from './units';

const FIELD_WIDTH = 9;
/** The record time is Japan's, and comes 15 s after the first sample. */
const TIME_AHEAD = 9 * 3600 + 15;

/** NIED's ASCII files: seventeen header lines, then the digitiser's counts. */
export const knet: RecordReader = {
  name: 'K-NET or KiK-net',
  recognises: (head) => /^\s*Origin Time/i.test(head) && /^Sampling Freq\(Hz\)/im.test(head),
  read,
};

function read(lines: string[], notes: string[]): Channel[] {
  const memo = lines.findIndex((line) => /^Memo/i.test(line));
  if (memo < 0) throw new InputError('The header ends before its "Memo." line. Fetch it again.');
  const header = lines.slice(0, memo);
  const rate = numberField(header, 'Sampling Freq(Hz)').value;
  const duration = numberField(header, 'Duration Time(s)');
  const counts = readBlock(lines, memo + 1, lines.length, FIELD_WIDTH).values;
  checkCount(counts.length, Math.round(duration.value * rate), duration.line);

  const offset = mean(counts);
  notes.push("The mean was removed, because the counts include the sensor's offset.");
  const written = {
    name: ['Station Code', 'Dir.'].map((key) => findField(header, key)?.text).join(' '),
    values: counts.map((count) => count - offset),
    step: 1 / rate,
    epoch: unixTime(findField(header, 'Record Time')?.text.match(/\d+/g) ?? []) - TIME_AHEAD,
    conversion: unitOfCount(header),
  };
  return [toChannel(written, notes)];
}

function unitOfCount(header: string[]): Conversion {
  const text = findField(header, 'Scale Factor')?.text ?? '';
  const [, range = '', unit = '', counts = ''] = /^([^(]*)\(([^)]*)\)\s*\/(.*)$/.exec(text) ?? [];
  const perCount = (parseNumber(range) ?? NaN) / (parseNumber(counts) ?? NaN);
  const conversion = parseUnit(unit);
  if (!conversion || !(perCount > 0 && Number.isFinite(perCount))) {
    throw new InputError('The header has no "Scale Factor" like 3920(gal)/6182761. Correct it.');
  }
  return { unit: conversion.unit, scale: conversion.scale * perCount };
}
