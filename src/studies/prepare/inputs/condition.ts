// Gives each column its zero, and filters it.
import { InputError } from '../../../errors';
import { mean, peak, rms } from '../../../linalg/vector';
import type { Measured } from '../../../scenario/setup';
import { bandPass } from '../../../signals/band-pass';
import { neverChanges } from '../../../signals/faults/plateaus';
import { present, withoutMean } from '../../../signals/statistics';
import { levelOver, type Rest, restOf } from './rest';

export interface Column {
  name: string;
  values: Float64Array;
  /** Whether a steady load shows in it, as in a strain or a force, but not in an acceleration. */
  isGauge: boolean;
  /** Whether it is a sensor that the estimators are given. Only those choose the quiet stretch. */
  isGiven: boolean;
}

export interface Conditioned {
  values: Float64Array[];
  /** Where the gauges have their zero, and each column's level then. A column without one lost its mean. */
  rest?: Rest & { levels: (number | undefined)[]; isAtMean: boolean };
}

/** A mean that is within this share of a gauge's peak from its level at rest is as good a zero. */
const SAME_ZERO = 0.01;

export function requireChange(values: Float64Array): void {
  if (neverChanges(values)) {
    throw new InputError(
      'The column never changes, so it says nothing. Choose another, or remove it.',
    );
  }
}

/** Whether the column's mean is that level, as nearly as matters or as its noise can tell. */
function isMean(values: Float64Array, level: number, [rows]: Rest['stretches']): boolean {
  const atRest = withoutMean(present(values.subarray(...rows)));
  const doubt = (3 * rms(atRest)) / Math.sqrt(atRest.length) || 0;
  const swing = peak(values.map((value) => value - level));
  return Math.abs(mean(present(values)) - level) <= Math.max(SAME_ZERO * swing, doubt);
}

function restIn(columns: Column[]): Conditioned['rest'] {
  const chooses = ({ isGauge, isGiven }: Column): boolean => isGauge && isGiven;
  const rest = restOf(columns.filter(chooses).map(({ values }) => values));
  if (!rest) return undefined;
  const levels = columns.map(({ values, isGauge }) =>
    isGauge
      ? rest.stretches.map((rows) => levelOver(values, rows)).find(Number.isFinite)
      : undefined,
  );
  const isAtMean = columns.every(
    (one, i) => !chooses(one) || isMean(one.values, Number(levels[i]), rest.stretches),
  );
  return { ...rest, levels, isAtMean };
}

export function conditioned(
  columns: Column[],
  step: number,
  { measurements: { zero, band }, pinsQx }: Measured,
): Conditioned {
  // A band's low edge takes out any zero.
  const rest = zero === 'quiet stretch' && !band?.[0] ? restIn(columns) : undefined;
  const zeroed = ({ values }: Column, i: number): Float64Array => {
    const level = rest?.isAtMean ? undefined : rest?.levels[i];
    if (level !== undefined) return values.map((value) => value - level);
    return zero === 'as recorded' ? values : withoutMean(values);
  };
  const ends = pinsQx ? 'mirrored' : 'carried on';
  const values = columns
    .map(zeroed)
    .map((one) => (band ? bandPass(one, step, ...band, ends) : one));
  return { values, rest };
}
