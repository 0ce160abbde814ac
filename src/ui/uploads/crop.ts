// A form shows a crop on the recording's own clock. A scenario counts it from the first sample.
import { delaysOf } from '../../formats/clock/align';
import { clockTime, shifted } from '../../formats/clock/shift';
import type { ChannelSummary } from '../../studies/present/inspect';

export interface Crop {
  start?: number;
  end?: number;
}

export interface Span {
  /** What the clock reads at the first sample of the earliest channel. */
  origin: number;
  /** The stretch that all the channels cover, in seconds from then. It has no end without a step. */
  from: number;
  to: number;
}

/** As a run finds it. `together` starts every channel with the first, whatever its clock says. */
export function spanOf(channels: ChannelSummary[], step?: number, together?: boolean): Span {
  const delays = together ? channels.map(() => 0) : delaysOf(channels);
  const ends = channels.map(
    (channel, i) => delays[i] + ((channel.samples - 1) * (channel.step ?? step ?? Infinity) || 0),
  );
  return {
    origin: channels[delays.indexOf(0)].start ?? 0,
    from: Math.max(...delays),
    to: Math.min(...ends),
  };
}

export const onClock = ({ start, end }: Crop, origin: number): Crop => ({
  start: start === undefined ? undefined : shifted(start, origin),
  end: end === undefined ? undefined : shifted(end, origin),
});

export const fromFirstSample = (crop: Crop, origin: number): Crop => onClock(crop, -origin);

/** Why a crop on the recording's clock cannot be used. An end after the last sample is no fault. */
export function faultOfCrop(crop: Crop, { origin, from, to }: Span): string | undefined {
  if (to < from) return 'By their clocks, these channels have no time in common.';
  const { start = 0, end = Infinity } = fromFirstSample(crop, origin);
  const extent = Number.isFinite(to)
    ? `runs from ${clockTime(origin, from)} to ${clockTime(origin, to)}`
    : `begins at ${clockTime(origin, from)}`;
  if (start < 0 || start >= to)
    return `Start is ${crop.start ?? origin} s, but the recording ${extent}.`;
  if (end <= from) return `End is ${crop.end} s, but the recording ${extent}.`;
  return end <= start ? 'End must be after Start.' : undefined;
}
