// What the check of the sensors found, in words.
import { percent } from './calibration';

const short = (value: number): number => Number(value.toPrecision(3));

export const neverChanging = (name: string): string =>
  `${name} is dead: its column never changes. It is left out.`;

/** `times` are in seconds, on the record's clock. */
export function faultySamples(
  name: string,
  fault: 'dead' | 'clipped' | 'spike',
  times: number[],
  areKept: boolean,
): string {
  const [first, last] = [times[0], times[times.length - 1]].map((time) => +time.toFixed(3));
  const what = {
    dead: 'is dead for a time: it stands still while other sensors move',
    clipped: 'is clipped: it stops at the end of its range',
    spike: 'has spikes: samples that are far from those on both sides',
  }[fault];
  const [finding, ending] =
    times.length === 1
      ? [`${name} has a spike at ${first} s. That sample`, ['counts', 'is']]
      : [
          `${name} ${what}. Those ${times.length} samples, between ${first} and ${last} s,`,
          ['count', 'are'],
        ];
  return areKept
    ? `${finding} ${ending[1]} kept, because every method pins Qx.`
    : `${finding} ${ending[0]} as missing.`;
}

export interface Mismatch {
  fault: 'dead' | 'reversed' | 'gain' | 'late' | 'inconsistent';
  gain: number;
  /** Seconds. */
  late: number;
  miss: number;
  /** The values that would mend it. */
  cure?: { scale?: number; delay?: number };
}

export function mismatch(name: string, { fault, gain, late, miss, cure = {} }: Mismatch): string {
  const others = 'the other sensors predict on this model';
  if (fault === 'dead')
    return `${name} is dead: it shows almost none of the motion that ${others}. Remove it.`;
  if (fault === 'inconsistent')
    return `${name} is ${percent(miss)} off what ${others}, though they agree among themselves. No gain or delay explains that. Check its place and its column, or remove it.`;
  const timing = `${short(Math.abs(late))} s ${late > 0 ? 'after' : 'before'}`;
  const reads = `reads ${Number(Math.abs(gain).toPrecision(2))} times`;
  const finding = {
    reversed: `is reversed: it ${gain === -1 ? 'reads' : reads} the opposite of what ${others}.`,
    gain: `${reads} what ${others}. Check its unit and its calibration.`,
    late: `is ${late > 0 ? 'late' : 'early'}: it reads ${timing} what ${others}.`,
  }[fault];
  const settings = Object.entries(cure).map(
    ([field, value]) => `its ${field} to ${value}${field === 'delay' ? ' s' : ''}`,
  );
  return `${name} ${finding} To mend it, set ${settings.join(' and ')}.`;
}

/** `discord` is the largest miss, or NaN. `isFew` is whether there is only one sensor to spare. */
export function noneBlamed(discord: number, count: number, isFew: boolean): string {
  const finding = Number.isNaN(discord)
    ? 'On this model, no sensor can be well predicted from the others.'
    : `On this model, the sensors disagree by up to ${percent(discord)}.`;
  const reason = isFew ? `With only ${count} to compare,` : 'No one of them accounts for that, so';
  return `${finding} ${reason} the lab cannot tell a faulty sensor from a wrong model, and blames none.`;
}
