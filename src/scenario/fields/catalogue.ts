// The instruments that a layout may be bought from.
import { z } from 'zod';
import { reject } from '../../errors';
import { faultOfInstrument, instrumentSchema } from '../../formats/catalogue/instrument';
import { validate } from '../../formats/json';
import { LIMITS } from '../../limits';

export type { Instrument } from '../../formats/catalogue/instrument';

export const catalogueSchema = z.array(instrumentSchema).max(LIMITS.instruments);

const pricesUnchecked = z
  .array(instrumentSchema.extend({ price: z.number().nullish() }))
  .max(LIMITS.instruments)
  .default([]);

/** Of a catalogue as it is written, so that a fault is told by the instrument's name. */
export function checkCatalogue(written: unknown): void {
  const field = ['placement', 'catalogue'];
  validate(pricesUnchecked, written, 'The catalogue', field).forEach((instrument, i, all) =>
    reject([...field, i], faultOfInstrument(instrument, all.slice(0, i))),
  );
}
