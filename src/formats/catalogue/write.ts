import { QUANTITIES } from '../../structure/quantities';
import { guarded, toCsv } from '../csv';
import { axesOf, directionCount, type Instrument } from './instrument';

/** Stands for a unit where the kind has none of its own. */
export const ANY_SI_UNIT = 'SI';

export const unitOf = ({ kind, unit }: Instrument): string =>
  unit ?? (QUANTITIES[kind].unit || ANY_SI_UNIT);

type Row = [name: string, ...others: (string | number)[]];

export const catalogueRows = (instruments: readonly Instrument[]): Row[] =>
  instruments.map((one) => [
    one.name,
    one.kind,
    one.noise,
    unitOf(one),
    one.price,
    axesOf(one)?.join(' ') ?? directionCount(one),
  ]);

/** As `readCatalogue` reads it. */
export const catalogueCsv = (instruments: readonly Instrument[]): string =>
  toCsv([
    ['name', 'kind', 'noise', 'unit', 'price', 'directions'],
    ...catalogueRows(instruments).map(([name, ...others]) => [guarded(name), ...others]),
  ]);
