// What is given once for the ground's one direction, or for each of x, y and z.
import { z } from 'zod';
import { AXES, type Axis } from '../../structure/direction';

export type ByAxis<Value> = Value | Partial<Record<Axis, Value>>;

export function orByAxis<Value, Written>(
  one: z.ZodType<Value, Written>,
): z.ZodType<ByAxis<Value>, ByAxis<Written>> {
  const each = z
    .strictObject({ x: one.optional(), y: one.optional(), z: one.optional() })
    .refine((given) => Object.values(given).some(Boolean), {
      error: 'give at least one of x, y and z.',
      abort: true,
    });
  // In one flat union, a message can be about the form that was meant.
  const forms = (one instanceof z.ZodUnion ? one.options : [one]) as z.ZodType<Value, Written>[];
  return z.union([...forms, each]);
}

export type AxisPart<Value> = [axis: Axis | undefined, value: Value];

/** In the order x, y, z. What names no direction is one part, with no axis. */
export function partsByAxis<Value extends object>(given?: ByAxis<Value>): AxisPart<Value>[] {
  const parts = AXES.flatMap((axis): AxisPart<Value>[] => {
    const value = (given as Partial<Record<Axis, Value>> | undefined)?.[axis];
    return value ? [[axis, value]] : [];
  });
  return given && parts.length === 0 ? [[undefined, given as Value]] : parts;
}

/** The inverse of `partsByAxis`. */
export const joinedByAxis = <Value>(parts: AxisPart<Value>[]): ByAxis<Value> | undefined =>
  parts[0]?.[0] ? (Object.fromEntries(parts) as ByAxis<Value>) : parts[0]?.[1];

export const mapByAxis = <Value extends object, Result>(
  given: ByAxis<Value> | undefined,
  change: (value: Value) => Result,
): ByAxis<Result> | undefined =>
  joinedByAxis(partsByAxis(given).map(([axis, value]) => [axis, change(value)]));
