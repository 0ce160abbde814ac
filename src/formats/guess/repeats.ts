// Rows that share a time. Stamps that are merely too coarse look the same, so the samples must tell.
import { InputError } from '../../errors';
import { commonest } from '../table/cells';
import type { Column, Table } from './table';

/** So many ties are a habit of the file. */
const LEAST_TIES = 3;
/** How much rougher two sensors in turn are than either alone, in mean squared change. */
const ROUGHER = 4;

const isTied = (times: Float64Array, i: number): boolean => times[i] === times[i - 1];

/** Refuses rows that are written twice, and sensors that take turns with nothing to tell them apart. */
export function checkRepeats(times: Float64Array, channels: Float64Array[], lines: number[]): void {
  const first = times.findIndex((_, i) => isTied(times, i));
  if (first < 0 || channels.length === 0) return;
  const tied = { rows: 0, copies: 0 };
  const apart = { rows: 0, copies: 0 };
  const runs = [1];
  for (let i = 1; i < times.length; i++) {
    const kind = isTied(times, i) ? tied : apart;
    kind.rows++;
    if (channels.every((values) => Object.is(values[i], values[i - 1]))) kind.copies++;
    if (kind === tied) runs[runs.length - 1]++;
    else runs.push(1);
  }
  if (tied.rows < LEAST_TIES) return;
  const repeat = `Line ${lines[first]}: the time repeats that of line ${lines[first - 1]}`;
  if (tied.copies === tied.rows && apart.copies < apart.rows / 2) {
    throw new InputError(`${repeat}, and so do the samples. Keep one row for each time.`);
  }
  const turns = commonest(runs);
  const varying = channels.filter((values) => roughness(values, 1) > 0);
  const takesTurns = (values: Float64Array): boolean =>
    roughness(values, 1) > ROUGHER * roughness(values, turns);
  if (varying.length > 0 && varying.every(takesTurns)) {
    throw new InputError(
      `${repeat}, and the rows seem to be of ${turns} sensors in turn. Add a column "sensor" that ` +
        'names each, or give each sensor a column of its own.',
    );
  }
}

const roughness = (values: Float64Array, lag: number): number =>
  values.reduce((sum, value, i) => sum + ((value - values[i - lag]) ** 2 || 0), 0);

/** A logger may give each channel a row of its own, and leave the other channels' cells empty there. */
export function withTiesMerged(table: Table, clock: Column, channels: Column[]): Table | null {
  const times = clock.values;
  if (times.reduce((sum, _, i) => sum + Number(isTied(times, i)), 0) < times.length / 10)
    return null;
  const kept = [...times.keys()].filter((i) => !isTied(times, i));
  const isChannel = new Set(channels);
  const columns: Column[] = [];
  for (const column of table.columns) {
    const values = Float64Array.from(kept, (i) => column.values[i]);
    for (let [i, k] = [0, -1]; i < times.length && isChannel.has(column); i++) {
      if (!isTied(times, i)) k++;
      else if (Number.isNaN(values[k])) values[k] = column.values[i];
      else if (!Number.isNaN(column.values[i])) return null;
    }
    columns.push({ ...column, values });
  }
  return { ...table, columns, lines: kept.map((i) => table.lines[i]), words: [] };
}
