// A catalogue of instruments, from CSV or a workbook.
import { InputError, isInputError } from '../../errors';
import { LIMITS } from '../../limits';
import { sourceOf } from '../source';
import type { GridRow } from '../table/cells';
import { amountIn, markShownBy } from './amounts';
import { type CatalogueTable, findCatalogue } from './find';
import { type Columns, columnsOf, unitInHeading } from './headings';
import { faultOfInstrument, type Instrument } from './instrument';
import { type Conventions, instrumentIn } from './row';

const MOST_FAULTS = 5;
const HEADER_CURE = 'Head the columns name, kind, noise, unit, price and directions.';

function requireColumns({ name, noises, price }: Columns, { line }: GridRow): void {
  const lacking = Object.entries({ name, noise: noises[0] ?? -1, price }).find(([, j]) => j < 0);
  if (lacking)
    throw new InputError(`Line ${line}: no column gives the ${lacking[0]}. ${HEADER_CURE}`);
}

/** A name such as #1 is no remark. */
const isRemark = ({ cells }: GridRow): boolean =>
  /^(?:#+(?!\d)|\/\/|(?:sub|grand )?total:?$)/i.test(`${cells.find(Boolean)}`);

/** The rows of instruments, and what holds for them all. */
function bodyOf({ header, rows, delimiter }: CatalogueTable): [GridRow[], Conventions] {
  const columns = columnsOf(header.cells);
  requireColumns(columns, header);
  const under = rows.at(0)?.cells ?? [];
  const hasUnitRow =
    !/[\p{L}\d]/u.test(`${under[columns.name] ?? ''}`) && !amountIn(under[columns.price]);
  const units = header.cells.map((cell, j) =>
    unitInHeading(`${cell} ${(hasUnitRow && under[j]) || ''}`),
  );
  const body = rows
    .slice(hasUnitRow ? 1 : 0)
    .filter((row) => !isRemark(row) && row.cells.join() !== header.cells.join());
  const amounts = body.flatMap(({ cells }) =>
    [...columns.noises, columns.price].flatMap((j) => amountIn(cells[j]) ?? []),
  );
  return [body, { columns, units, mark: markShownBy(amounts), delimiter }];
}

/** A comma in a number or a name would shift the cells after it into the wrong columns. */
function requireWithinHeader({ cells }: GridRow, { header, delimiter }: CatalogueTable): void {
  const width = cells.findLastIndex((cell) => cell !== null) + 1;
  if (!delimiter || width <= header.cells.length) return;
  throw new InputError(
    `it has ${width} cells, but the header has ${header.cells.length}. Put quotes around any cell that holds a "${delimiter}".`,
  );
}

/** Prices are only ever added up, so they must be in one currency. */
function requireOneCurrency(rows: GridRow[], { price }: Columns): void {
  const priced = rows.flatMap(({ line, cells }) => {
    const sign = /\p{Sc}|^[A-Z]{3}$/u.exec(amountIn(cells[price])?.unit ?? '')?.[0];
    return sign ? [{ line, currency: { USD: '$', EUR: '€', GBP: '£' }[sign] ?? sign }] : [];
  });
  const other = priced.find(({ currency }) => currency !== priced[0].currency);
  if (!other) return;
  throw new InputError(
    `Line ${other.line}: the price is in ${other.currency}, but that of line ${priced[0].line} is in ${priced[0].currency}. Give all in one currency.`,
  );
}

/** Refuses the whole file if any row is bad, and says what is wrong with each. */
export function readCatalogue(bytes: Uint8Array): Instrument[] {
  const table = findCatalogue(sourceOf(bytes));
  if (!table) throw new InputError(`It has no table of instruments. ${HEADER_CURE}`);
  const [rows, conventions] = bodyOf(table);
  if (rows.length === 0) throw new InputError('It lists no instrument. Add a row for each.');
  if (rows.length > LIMITS.instruments) {
    throw new InputError(
      `It lists ${rows.length} instruments, and the limit is ${LIMITS.instruments}. Remove some.`,
    );
  }
  const [instruments, faults]: [Instrument[], string[]] = [[], []];
  for (const row of rows) {
    try {
      requireWithinHeader(row, table);
      const instrument = instrumentIn(row.cells, conventions);
      const fault = faultOfInstrument(instrument, instruments);
      if (fault) throw new InputError({ ...fault, path: [] });
      instruments.push(instrument);
    } catch (error) {
      if (!isInputError(error)) throw error;
      faults.push(`Line ${row.line}: ${error.message}`);
    }
  }
  if (faults.length > 0) {
    const more = faults.splice(MOST_FAULTS).length;
    throw new InputError(faults.join(' ') + (more > 0 ? ` There are faults in ${more} more.` : ''));
  }
  requireOneCurrency(rows, conventions.columns);
  return instruments;
}
