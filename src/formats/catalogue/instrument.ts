// An instrument of a catalogue, and what may be wrong with one.
import { z } from 'zod';
import type { Fault } from '../../errors';
import { label, name, positive, vector } from '../../fields';
import { AXES, type Axis, axisShares, SIGNED_AXES } from '../../structure/direction';
import { QUANTITIES, SENSOR_KINDS } from '../../structure/quantities';
import { excerpt } from '../text/excerpt';
import { parseNoiseUnit, USUAL_UNITS } from './noise-unit';

export const instrumentSchema = z.strictObject({
  name,
  kind: z.enum(SENSOR_KINDS),
  /** A standard deviation in the kind's SI unit, unless `unit` says otherwise. */
  noise: positive,
  /** Of an RMS value, such as mg, or of a density, such as µg/√Hz. */
  unit: label.optional(),
  price: positive,
  /** What it reads at once: so many directions of any, or the axes that are named. */
  directions: z
    .union([
      z.literal([1, 2, 3]),
      z.enum([...SIGNED_AXES, 'xy', 'xz', 'yz', 'xyz']),
      z
        .array(z.union([z.enum(SIGNED_AXES), vector]))
        .min(1)
        .max(3),
    ])
    .optional(),
});

export type Instrument = z.output<typeof instrumentSchema>;
type Reach = Pick<Instrument, 'directions'>;

/** Undefined where it may be mounted along any. */
export function axesOf({ directions = 1 }: Reach): Axis[] | undefined {
  if (typeof directions === 'number') return undefined;
  const named = Array.isArray(directions)
    ? directions.flatMap(axisShares).map(([axis]) => axis)
    : directions;
  return AXES.filter((axis) => named.includes(axis));
}

/** How many directions it reads at once. */
export const directionCount = ({ directions = 1 }: Reach): number =>
  axesOf({ directions })?.length ?? Number(directions);

/** The path starts from the instrument. */
export function faultOfInstrument(
  { name, kind, unit, price, directions }: Omit<Instrument, 'price'> & { price?: number | null },
  earlier: readonly Pick<Instrument, 'name'>[],
): Fault | undefined {
  const fault = (field: keyof Instrument, what: string, cure: string): Fault => ({
    path: [field],
    cause: `${excerpt(name)} ${what}.`,
    cure,
  });
  if (earlier.some((other) => other.name === name))
    return fault('name', 'is the name of another instrument too', 'Rename one of them.');
  if (price === undefined || price === null) return fault('price', 'has no price', 'Give it one.');
  if (price <= 0) return fault('price', `has a price of ${price}`, 'Give one above 0.');
  if (Array.isArray(directions)) {
    const isSkew = directions.some((direction) => axisShares(direction).length > 1);
    if (isSkew || directionCount({ directions }) < directions.length) {
      const what = isSkew ? 'has a direction that is not an axis' : 'lists an axis twice';
      return fault('directions', what, 'List some of x, y and z, or give their number.');
    }
  }
  const known = unit === undefined ? undefined : parseNoiseUnit(unit);
  if (unit === undefined || known?.kinds.includes(kind)) return undefined;
  const cure = `Use one such as ${USUAL_UNITS[kind]}.`;
  if (unit.trim() === '') return fault('unit', 'has no unit for its noise', cure);
  const why = known
    ? `does not suit ${QUANTITIES[kind].sensor.name}`
    : 'is not a known unit of RMS noise or of its density';
  return fault('unit', `has its noise in ${excerpt(unit)}, which ${why}`, cure);
}
