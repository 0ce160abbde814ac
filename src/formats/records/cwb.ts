import { InputError } from '../../errors';
import type { Channel } from '../record';
import { checkCount, everyNth, findField, numberField, readBlock } from './block';
import { toChannel, unixTime } from './channel';
import type { RecordReader } from './reader';
import { parseUnit } from './units';

const FIELD_WIDTH = 10;

/** Taiwan's Central Weather Bureau: a # header, then rows of the time and each component. */
export const cwb: RecordReader = {
  name: 'Taiwan CWB',
  recognises: (head) => /^#? ?SampleRate\(Hz\)/im.test(head) && /^#? ?DataSequence/im.test(head),
  read,
};

function read(lines: string[], notes: string[]): Channel[] {
  const start = lines.findLastIndex((line) => /^(?:#|Data)/i.test(line)) + 1;
  const header = lines.slice(0, start);
  const text = (key: string): string => findField(header, key)?.text ?? '';
  const components =
    text('DataSequence')
      .replace(/time|\([^)]*\)/gi, '')
      .match(/\w+/g) ?? [];
  const width = components.length + 1;
  const block = readBlock(lines, start, lines.length, FIELD_WIDTH);
  const misfit = block.lines.findIndex(
    (line, i) => (i % width === width - 1) !== (block.lines[i + 1] !== line),
  );
  if (misfit >= 0) {
    throw new InputError(
      `Line ${block.lines[misfit]} does not hold the ${width} numbers that DataSequence lists. ` +
        'Fetch the file again.',
    );
  }

  const rate = numberField(header, 'SampleRate(Hz)').value;
  const duration = numberField(header, 'RecordLength(sec)');
  const [rows, intervals] = [block.values.length / width, Math.round(duration.value * rate)];
  // A record may have a sample at both ends of its length.
  checkCount(rows, rows === intervals + 1 ? rows : intervals, duration.line);

  const conversion = parseUnit(text('AmplitudeUnit').split(/[\s.]/)[0]);
  const epoch = unixTime(text('StartTime(GMT+08)').match(/[\d.]+/g) ?? []) - 8 * 3600;
  return components.map((component, j) => {
    const name = `${text('StationCode')} ${component}`.trim();
    const values = everyNth(block.values, width, j + 1);
    return toChannel({ name, values, step: 1 / rate, epoch, conversion }, notes);
  });
}
