// The instruments that a layout may be bought from.
import { z } from 'zod';
import { fail, reject } from '../../errors';
import {
  faultOfInstrument,
  type Instrument,
  instrumentSchema,
} from '../../formats/catalogue/instrument';
import { validate } from '../../formats/json';
import { excerpt } from '../../formats/text/excerpt';
import { LIMITS } from '../../limits';
import type { Path } from '../../messages';

export type { Instrument };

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

/** A candidate that names an instrument may be no other, so a misspelt one would never be chosen. */
export function checkInstrumentOf(
  { kind, instrument }: { kind: string; instrument?: string },
  catalogue: Instrument[] | undefined,
  field: Path,
): void {
  if (!catalogue || instrument === undefined) return;
  if (catalogue.some((one) => one.name === instrument && one.kind === kind)) return;
  fail(
    [...field, 'instrument'],
    `the catalogue has no ${excerpt(instrument)} that reads ${kind}.`,
    'Name one that it has, or remove this.',
  );
}
