// Two signals, to be written in every shape that a table can have.
import { expect } from 'vitest';
import { identifyFile } from '../../../src/formats/identify';
import { readRecording } from '../../../src/formats/recording';
import { range } from '../../../src/linalg/vector';
import { rounded } from './samples';

export const COUNT = 120;
export const time = (i) => (i / 100).toFixed(2);
export const deck = (i) => +(0.3 * Math.sin(i / 5 + 0.4)).toFixed(4);
export const tie = (i) => +(40 + 30 * Math.cos(i / 9)).toFixed(2);

/** Lines, each ended. `write` may give several for a sample. */
export const rows = (write, count = COUNT) => `${range(count).flatMap(write).join('\n')}\n`;
export const withCommas = (text) => text.replaceAll(',', ';').replaceAll('.', ',');
export const samplesOf = (signal, scale = 1, count = COUNT) =>
  rounded(range(count).map((i) => signal(i) * scale));

/** As the command reads a file: first its kind, then its channels. */
export async function inspected(content, layout) {
  const bytes = Buffer.from(content);
  expect(await identifyFile(bytes)).toBe('record');
  const record = await readRecording(bytes, layout);
  return {
    ...record,
    channels: record.channels.map((channel) => ({ ...channel, values: rounded(channel.values) })),
    notes: record.notes.join(' '),
  };
}
