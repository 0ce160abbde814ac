// The parts of a record over which an output's swings are known.
import { peak, rms } from '../../linalg/vector';
import { withoutHeldOut } from '../../scenario/setup';
import type { Rows } from '../../signals/quiet';
import { median, withoutMean } from '../../signals/statistics';
import type { LoadedStructure } from '../prepare/loaded-structure';

/** An estimate has lost its swings where its deviation is this share of their RMS. */
const LOST = 0.3;
/** A gap is to blame only if it widens the band by this factor. */
const WIDENED = 1.5;

/** How many more sensors lack each row than lack the fullest one. Undefined where there is no gap. */
export function missingIn({ setup, recordings, rows }: LoadedStructure): Uint16Array | undefined {
  const broken = withoutHeldOut(setup, recordings?.sensors ?? []).filter((one) =>
    one.includes(NaN),
  );
  if (broken.length === 0) return undefined;
  const missing = new Uint16Array(rows);
  for (const readings of broken) {
    readings.forEach((value, k) => (missing[k] += Number(Number.isNaN(value))));
  }
  const fewest = missing.reduce((least, count) => Math.min(least, count));
  return missing.map((count) => count - fewest);
}

/** 1 in each row that no sensor read. Undefined where some sensor has no gap. */
export function unreadIn({ setup, recordings }: LoadedStructure): Float64Array | undefined {
  const sensors = withoutHeldOut(setup, recordings?.sensors ?? []);
  if (!sensors.every((one) => one.includes(NaN))) return undefined;
  return sensors.at(0)?.map((_, k) => Number(sensors.every((one) => Number.isNaN(one[k]))));
}

/** The runs of rows that have the same label. */
function runsOf(labels: ArrayLike<number>): Rows[] {
  const runs: Rows[] = [];
  for (let first = 0, end = 1; end <= labels.length; end++) {
    if (labels[end] === labels[first]) continue;
    runs.push([first, end]);
    first = end;
  }
  return runs;
}

/**
 * All of the record but the gaps in which the estimate loses the swings. A gap that the other
 * sensors cover, or that is short enough for the method to bridge, is kept.
 */
export function observedStretches(
  study: LoadedStructure,
  estimate: Float64Array,
  deviations: Float64Array,
): Rows[] {
  const missing = missingIn(study);
  if (!missing) return [[0, study.rows]];
  const isBest = (_: number, k: number): boolean => !missing[k];
  const widest = Math.max(
    LOST * rms(withoutMean(estimate.filter(isBest))),
    WIDENED * median(deviations.filter(isBest)),
  );
  const lost = new Uint8Array(study.rows);
  for (const gap of runsOf(missing)) {
    if (missing[gap[0]] && peak(deviations.subarray(...gap)) > widest) lost.fill(1, ...gap);
  }
  return runsOf(lost).filter(([first]) => !lost[first]);
}
