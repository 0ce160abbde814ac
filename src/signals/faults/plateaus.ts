// Stretches over which a channel does not change: at the end of its range, or because it has stuck.
import { range, rms, sum } from '../../linalg/vector';
import type { Rows } from '../quiet';
import { present, withoutMean } from '../statistics';

/** A plateau is long from this share of the record, and this many samples. */
const LONG = { share: 0.1, samples: 20 };
/** A rail holds this many times the samples of the levels next to it. A smooth peak holds up to three. */
const PILE = 5;
const NEIGHBOURS = 3;
/** A bend below this share of the channel's swing is rounding. */
const STRAIGHT = 1e-5;
/** Another channel moves if it has this share of its usual RMS. */
const MOVING = 0.3;

/** The runs of one value that are at least `shortest` samples long. */
function plateausOf(values: Float64Array, shortest: number): Rows[] {
  const runs: Rows[] = [];
  for (let from = 0, to = 1; to <= values.length; to++) {
    if (values[to] === values[from]) continue;
    if (to - from >= shortest) runs.push([from, to]);
    from = to;
  }
  return runs;
}

const longFrom = (values: Float64Array): number =>
  Math.max(LONG.samples, LONG.share * values.length);

export const rowsOf = (runs: Rows[]): number[] =>
  runs.flatMap(([from, to]) => range(to - from, from));

export function neverChanges(values: Float64Array): boolean {
  const samples = present(values);
  return samples.every((value) => value === samples[0]);
}

/**
 * Whether the channel mostly curves, away from its plateaus. One that is made of steps and straight
 * lines is coarsely rounded or free of noise, and may well stand still.
 */
function curves(values: Float64Array, [lowest, highest]: number[], skipped: Rows[] = []): boolean {
  let [bent, straight] = [0, 0];
  for (let k = 1; k + 1 < values.length; k++) {
    if (values[k] === lowest || values[k] === highest) continue;
    if (skipped.some(([from, to]) => k >= from && k < to)) continue;
    const bend = Math.abs(values[k - 1] - 2 * values[k] + values[k + 1]);
    if (bend > STRAIGHT * (highest - lowest)) bent++;
    else if (bend >= 0) straight++;
  }
  return bent > straight;
}

function extentOf(values: Float64Array): [lowest: number, highest: number] {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const value of values) {
    if (value < lowest) lowest = value;
    if (value > highest) highest = value;
  }
  return [lowest, highest];
}

/** Whether the samples pile up at `rail`, against the few levels nearest to it. */
function pilesUp(values: Float64Array, rail: number, count: number): boolean {
  const depths = values.map((value) => Math.abs(value - rail)).sort();
  const counts = plateausOf(depths.subarray(count, count * (NEIGHBOURS + 1)), 1).map(
    ([from, to]) => to - from,
  );
  return count >= (PILE * sum(counts.slice(0, NEIGHBOURS))) / Math.min(NEIGHBOURS, counts.length);
}

/** The samples at either end of the sensor's range. */
export function clippedRows(values: Float64Array): number[] {
  const [pairs, extent] = [plateausOf(values, 2), extentOf(values)];
  const rails = extent.filter((rail) => {
    const lengths = pairs.filter(([from]) => values[from] === rail).map(([from, to]) => to - from);
    if (lengths.length === 0 || lengths.some((length) => length >= longFrom(values))) return false;
    return pilesUp(values, rail, values.filter((value) => value === rail).length);
  });
  if (rails.length === 0 || !curves(values, extent, plateausOf(values, longFrom(values))))
    return [];
  return range(values.length).filter((k) => rails.includes(values[k]));
}

const swing = (values: Float64Array): number => rms(withoutMean(present(values)));

/** The long plateaus of a channel during which another moves. `during` gives the others' samples then. */
export function stuckRuns(
  values: Float64Array,
  others: Float64Array[],
  during: (other: number, run: Rows) => Float64Array,
): { runs: Rows[]; atRail: boolean } {
  const long = plateausOf(values, longFrom(values));
  const extent: number[] = long.length > 0 ? extentOf(values) : [];
  // At the end of its range it is enough that the others go on at all, as they do under a parked load.
  const runs = long.filter((run) => {
    const least = extent.includes(values[run[0]]) ? 0 : MOVING;
    return others.some(
      (other, j) => !neverChanges(during(j, run)) && swing(during(j, run)) > least * swing(other),
    );
  });
  if (runs.length === 0 || !curves(values, extent, long)) return { runs: [], atRail: false };
  return { runs, atRail: runs.every(([from]) => extent.includes(values[from])) };
}
