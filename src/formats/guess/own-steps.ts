// Channels of one table that were sampled at rates of their own.
import type { Group } from './groups';
import type { Column } from './table';
import { trendOf } from './time-columns';

/** Steps that differ by less than this share are the same. */
const SAME_STEP = 0.01;

/** A slower channel fills the top of its column, or every so many rows. */
export function withOwnSteps(group: Group): Group[] {
  const { time, columns } = group;
  const steps = [...(time ? [time.column] : []), ...columns].flatMap(({ step }) => step ?? []);
  const finest = steps.reduce((least, step) => Math.min(least, step), Infinity);
  const ratioOf = ({ step = finest }: Column): number => step / finest;
  const isSlower = (column: Column): boolean => ratioOf(column) > 1 + SAME_STEP;
  if (!columns.some(isSlower)) return [group];
  if (!time) {
    return columns.map((column) => ({
      columns: [{ ...column, values: ownSamples(column.values, ratioOf(column)) }],
      step: column.step,
    }));
  }
  const [first] = time.column.values;
  const { usual } = trendOf(time.column.values);
  const rows = filledLength(time.column.values);
  const apart = columns.filter(
    (column) => isSlower(column) && filledLength(column.values) <= rows / ratioOf(column) + 1,
  );
  const own = apart.map((column): Group => {
    const [length, interval] = [filledLength(column.values), usual * ratioOf(column)];
    const values = column.values.map((_, i) => (i < length ? first + i * interval : NaN));
    return {
      time: { ...time, column: { ...time.column, values } },
      columns: [column],
      step: column.step,
    };
  });
  const rest = columns.filter((column) => !apart.includes(column));
  return [{ ...group, columns: rest, step: finest }, ...own];
}

const filledLength = (values: Float64Array): number =>
  values.findLastIndex((value) => !Number.isNaN(value)) + 1;

function ownSamples(values: Float64Array, ratio: number): Float64Array {
  const every = Math.round(ratio);
  const filled = values.subarray(0, filledLength(values) || values.length);
  const isSpread = filled.every((value, i) => i % every === 0 || Number.isNaN(value));
  return isSpread ? filled.filter((_, i) => i % every === 0) : filled;
}
