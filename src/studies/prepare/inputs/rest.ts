// Chooses the quiet stretch in which a structure is taken to bear no load.
import { leastBy, mean, peak } from '../../../linalg/vector';
import { quietStretches, type Rows } from '../../../signals/quiet';
import { peakToPeak, present } from '../../../signals/statistics';

export interface Rest {
  /** Those at the unloaded level, in order of time. */
  stretches: Rows[];
  /** A stretch at another level, where the readings do not show which of the two is unloaded. */
  rival?: Rows;
}

/** Levels within this share of each gauge's range are the same. */
const SAME_LEVEL = 0.05;

/** NaN where the column has no samples there. */
export const levelOver = (values: Float64Array, rows: Rows): number =>
  mean(present(values.subarray(...rows)));

/**
 * A parked load is as quiet as none. Gauges are mostly zeroed with no load on them, so a stretch in
 * which they read zero is taken first. Failing that it is the earliest, unless the gauges end up
 * far nearer to zero than they began.
 */
export function restOf(gauges: Float64Array[]): Rest | undefined {
  const ranges = gauges.map(peakToPeak);
  const quiet = quietStretches(gauges).map((rows) => ({
    rows,
    levels: gauges.map((values, j) => levelOver(values, rows) / ranges[j]),
  }));
  if (quiet.length === 0) return undefined;
  type Quiet = (typeof quiet)[number];
  const fromZero = ({ levels }: Quiet): number => peak(levels);
  const areLevel = (a: Quiet, b: Quiet): boolean =>
    peak(a.levels.map((level, j) => level - b.levels[j])) <= SAME_LEVEL;
  const [first, last, nearest] = [quiet[0], quiet[quiet.length - 1], leastBy(quiet, fromZero)];
  const readsZero = fromZero(nearest) <= SAME_LEVEL;
  const unloaded = readsZero ? nearest : 2 * fromZero(last) < fromZero(first) ? last : first;
  const alike = quiet.filter((one) => areLevel(one, unloaded));
  return {
    stretches: alike.map(({ rows }) => rows),
    rival: readsZero ? undefined : quiet.find((one) => !alike.includes(one))?.rows,
  };
}
