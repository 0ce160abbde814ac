// The faults that show in a channel alone. They are sought before any resampling or filter smears them.
import type { Timed } from '../../../formats/clock/align';
import { clippedRows, neverChanges, rowsOf, stuckRuns } from '../../../signals/faults/plateaus';
import { spikesIn } from '../../../signals/faults/spikes';
import type { Rows } from '../../../signals/quiet';

export interface Screened {
  /** From 0. */
  sensor: number;
  fault: 'dead' | 'clipped' | 'spike';
  /** The faulty samples, in seconds from the first row. With none, it never changes. */
  times: number[];
}

interface Screening extends Pick<Timed, 'values' | 'step'> {
  /** The times of the study's first and last rows, in seconds from the channel's first sample. */
  span: number[];
  /** The first leaves its samples unjudged, and the second judged but in place. */
  asRecorded?: boolean;
  isKept: boolean;
}

/** Makes the faulty samples missing, in place. */
export function screen(channels: Screening[], mayBeStruck: boolean): Screened[] {
  const firsts = channels.map(({ span, step }) => Math.max(0, Math.round(span[0] / step)));
  const parts = channels.map(({ values, span, step, isKept }, i) =>
    (isKept ? values.slice() : values).subarray(firsts[i], Math.round(span[1] / step) + 1),
  );
  const timeIn = (i: number, k: number): number =>
    (firsts[i] + k) * channels[i].step - channels[i].span[0];
  const rowIn = (j: number, i: number, k: number): number =>
    Math.max(0, Math.round((timeIn(i, k) - timeIn(j, 0)) / channels[j].step));
  const found: Screened[] = [];
  const blank = (sensor: number, fault: Screened['fault'], rows: number[]): void => {
    if (rows.length === 0 || channels[sensor].asRecorded) return;
    for (const k of rows) parts[sensor][k] = NaN;
    found.push({ sensor, fault, times: rows.map((k) => timeIn(sensor, k)) });
  };

  parts.forEach((values, i) => {
    if (neverChanges(values)) return void found.push({ sensor: i, fault: 'dead', times: [] });
    const during = (j: number, [from, to]: Rows): Float64Array =>
      parts[j].subarray(rowIn(j, i, from), rowIn(j, i, to));
    const { runs, atRail } = stuckRuns(values, parts, during);
    blank(i, atRail ? 'clipped' : 'dead', rowsOf(runs));
    if (!atRail) blank(i, 'clipped', clippedRows(values));
  });
  spikesIn(parts, rowIn, mayBeStruck).forEach((runs, i) =>
    blank(
      i,
      'spike',
      rowsOf(runs).sort((a, b) => a - b),
    ),
  );
  return found;
}

/** Whether the sensor, from 0, never changes. */
export const isLifeless = (screened: Screened[], index: number): boolean =>
  screened.some(({ sensor, times }) => sensor === index && times.length === 0);
