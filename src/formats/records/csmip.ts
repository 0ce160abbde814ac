import { InputError } from '../../errors';
import type { Channel } from '../record';
import { parseNumber } from '../text/numbers';
import { checkCount, readBlock } from './block';
import { toChannel } from './channel';
import { quantityNamed } from './labels';
import type { RecordReader } from './reader';
import { statedStart } from './statements';
import { parseUnit } from './units';

const SERIES =
  /^[ \t]*(\d+) +points of (accel|veloc|displ)\w* data equally spaced at *(\S+?) *sec(.*)/im;
/** "(UNITS: CM/SEC/SEC)" in the older layout, and "in cm/sec2." in the newer. */
const UNIT = /(?:units:|\bin) *([^\s.,)]+)/i;
const FORMAT = /\(\d+[fe](\d+)\.\d+\)/i;
const USUAL_FIELD_WIDTH = 10;
const CHANNEL = /^\s*chan +(\d+) *: *(\S*(?: \S+)*)/i;
const STATION_CHANNEL = /\( *sta\w* ch\w* *: *(\d+) *\)/i;
const LOCATION = /location *:(.*)/i;
const CHANNEL_END = /^\s*\/&|end of data/i;

/** California's Volume 2 files: for each channel a header, then its three corrected series. */
export const csmip: RecordReader = {
  name: 'CSMIP V2',
  recognises: (head) => /^\s*corrected accelerogram.*chan/i.test(head) || SERIES.test(head),
  read,
};

function read(lines: string[], notes: string[]): Channel[] {
  const channels: Channel[] = [];
  let [sensor, onRecorder] = ['Channel', 'Channel'];
  let epoch: number | undefined;
  for (let i = 0; i < lines.length; i++) {
    const named = CHANNEL.exec(lines[i]);
    if (named) {
      onRecorder = `Channel ${named[1]}: ${named[2]}`;
      sensor = atStation(lines[i], named[2]) ?? onRecorder;
    }
    epoch = statedStart(lines[i]) ?? epoch;
    const series = SERIES.exec(lines[i]);
    if (!series && /data\s+equally\s+spaced\s+at/i.test(lines[i])) {
      throw new InputError(
        `Line ${i + 1}: the heading of a series is damaged. Fetch the file again.`,
      );
    }
    if (!series) continue;

    const [, count, kind, step, rest] = series;
    let end = i + 1;
    while (end < lines.length && !SERIES.test(lines[end]) && !CHANNEL_END.test(lines[end])) end++;
    const width = Number(FORMAT.exec(rest)?.[1] ?? USUAL_FIELD_WIDTH);
    const { values } = readBlock(lines, i + 1, end, width);
    checkCount(values.length, Number(count), i + 1);
    const quantity = quantityNamed(kind);
    const conversion = parseUnit(UNIT.exec(rest)?.[1] ?? '');
    const names = {
      name: `${sensor}, ${quantity}`,
      formerly: { name: `${onRecorder}, ${quantity}` },
    };
    const written = {
      ...names,
      values,
      step: parseNumber(step) ?? NaN,
      epoch,
      conversion,
      quantity,
    };
    channels.push(toChannel(written, notes));
  }
  const last = lines.findLastIndex((line) => line.trim() !== '');
  if (!CHANNEL_END.test(lines[last])) {
    throw new InputError(
      `Line ${last + 1}: the file stops before a channel's "End of data" line. Fetch it again.`,
    );
  }
  return channels;
}

/** Each recorder counts its channels from 1, but the drawings of a station use the station's numbers. */
function atStation(line: string, rest: string): string | null {
  const number = STATION_CHANNEL.exec(line)?.[1];
  if (!number) return null;
  const direction = rest.replace(STATION_CHANNEL, '').replace(LOCATION, '').trim();
  const place = LOCATION.exec(line)?.[1].trim().replace(/\s+/g, ' ');
  // Without a place, the name could be the former one of another channel.
  return place
    ? `Channel ${number}: ${direction}, ${place}`
    : `Station channel ${number}: ${direction}`;
}
