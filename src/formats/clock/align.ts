// Channels with their own starts and rates, brought onto one clock.
import { InputError } from '../../errors';
import { resample } from '../../signals/resample';
import type { Channel } from '../record';
import { checkChannelsSize, checkSampleCount } from '../records/channel';
import { excerpt } from '../text/excerpt';
import { mergedNotes, type Remark } from '../text/notes';
import { clockTime } from './shift';

/** A channel whose step is known. */
export type Timed = Pick<Channel, 'name' | 'values' | 'start' | 'epoch'> & { step: number };

export interface Aligned {
  step: number;
  /** The time of the earliest channel's first sample, on its own clock. */
  origin: number;
  /** Seconds from there to the first row. */
  delay: number;
  values: Float64Array[];
  notes: string[];
}

/** Times within this share of a step are the same, and need no interpolation. */
const SAME_TIME = 0.02;

const seconds = (time: number): string => `${Number(time.toPrecision(6))} s`;

/**
 * When each channel begins, in seconds from the earliest. Where only some are dated, the earliest of
 * those is taken to begin with the earliest of the others.
 */
export function delaysOf(channels: Pick<Channel, 'start' | 'epoch'>[]): number[] {
  const base = channels.find(({ epoch }) => epoch !== undefined)?.epoch ?? 0;
  const starts = channels.map(({ start = 0, epoch = base }) => epoch - base + start);
  const earliest = [false, true].map((isDated) =>
    starts.reduce(
      (least, start, i) =>
        (channels[i].epoch !== undefined) === isDated ? Math.min(least, start) : least,
      Infinity,
    ),
  );
  return starts.map((start, i) => start - earliest[Number(channels[i].epoch !== undefined)]);
}

/** The stretch that all channels cover, at the times of the slowest of the `leading` first ones. */
export function alignChannels(channels: Timed[], leading: number): Aligned {
  const delays = delaysOf(channels);
  const ends = channels.map(({ values, step }, i) => delays[i] + (values.length - 1) * step);
  const [from, to] = [Math.max(...delays), Math.min(...ends)];
  const step = Math.max(...channels.slice(0, leading).map((channel) => channel.step));
  const pace = delays[channels.findIndex((channel) => channel.step === step)];
  const delay = pace + step * Math.max(0, Math.ceil((from - pace) / step - SAME_TIME));
  const count = Math.floor((to - delay) / step + SAME_TIME) + 1;
  if (count < Math.min(2, channels[0].values.length)) {
    const [late, early] = [channels[delays.indexOf(from)], channels[ends.indexOf(to)]];
    throw new InputError(
      `By their clocks, ${excerpt(late.name)} begins ${seconds(Math.max(0, from - to))} after ` +
        `${excerpt(early.name)} ends. Choose channels of one run; or if the clocks are wrong, set ` +
        'align to "first samples".',
    );
  }
  checkSampleCount(count);
  checkChannelsSize(channels.length, count);

  const resampled: Remark[] = [];
  const values = channels.map((channel, i) => {
    const first = (delay - delays[i]) / channel.step;
    const drift = Math.abs(step / channel.step - 1) * count;
    if (drift < SAME_TIME && Math.abs(first - Math.round(first)) <= SAME_TIME) {
      const start = Math.min(Math.round(first), channel.values.length - count);
      if (start >= 0) return channel.values.subarray(start, start + count);
    }
    const change =
      drift < SAME_TIME
        ? "onto the other channels' times"
        : `from a step of ${seconds(channel.step)} to one of ${seconds(step)}`;
    resampled.push({
      subject: excerpt(channel.name),
      words: ` was resampled ${change}.`,
      plural: ` were resampled ${change}.`,
    });
    return resampleWithGaps(channel, delay - delays[i], step, count);
  });
  const origin = channels[delays.indexOf(0)].start ?? 0;
  const notes = mergedNotes(resampled);
  if (from > SAME_TIME * step || Math.max(...ends) - to > step) {
    notes.unshift(
      `The channels were aligned by their clocks. All of them cover ${clockTime(origin, delay)} to ` +
        `${clockTime(origin, delay + (count - 1) * step)}, and only that is used.`,
    );
  }
  if (new Set(channels.map(({ epoch }) => epoch === undefined)).size > 1) {
    notes.push(
      'Only some channels are dated. The others were taken to begin with the first of those.',
    );
  }
  return { step, origin, delay, values, notes };
}

/** The filter would spread a missing sample far, so gaps are bridged first, and marked again after. */
function resampleWithGaps(
  { values, step }: Timed,
  start: number,
  newStep: number,
  count: number,
): Float64Array {
  // It is held for a step more, since the last time may lie a little past the end.
  const bridged = new Float64Array(values.length + Math.ceil(newStep / step));
  let known = -1;
  for (let i = 0; i <= bridged.length; i++) {
    if (i < bridged.length && Number.isNaN(values[i] ?? NaN)) continue;
    const [from, to] = [values[known] ?? values[i], values[i] ?? values[known]];
    for (let j = known + 1; j <= i; j++)
      bridged[j] = from + ((to - from) * (j - known)) / (i - known);
    known = i;
  }
  return resample(bridged, step, { start, newStep, count }).map((value, k) => {
    const position = (start + k * newStep) / step;
    const around = [Math.floor(position + SAME_TIME), Math.ceil(position - SAME_TIME)];
    return around.some((i) => Number.isNaN(values[i])) ? NaN : value;
  });
}
