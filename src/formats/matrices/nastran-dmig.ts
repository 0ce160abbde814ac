import { InputError } from '../../errors';
import type { SparseMatrix } from '../../linalg/sparse';
import { damaged } from '../damaged';
import type { Source } from '../source';
import { excerpt } from '../text/excerpt';
import { numberOfDof, positionsIn, sortedLabels } from './dof-labels';
import { Entries } from './entries';
import { type Card, cardsNamed, parseReal } from './nastran-cards';
import type { MatrixContents, MatrixFormat } from './types';
import { Variables } from './variables';

/** A matrix as its cards list it. Rows and columns are numbered as they are first met. */
interface Listing {
  line: number;
  /** From its header card, which may come anywhere. */
  header?: { form: number; isComplex: boolean };
  rows: Map<string, number>;
  columns: Map<string, number>;
  entries: Entries;
}

const FORM = { square: 1, symmetric: 6 };
const MOST_MATRICES = 1000;
const DMIG_CARD = /^DMIG *[*, \t][ ,\t]*[a-z]\w*[ ,\t]+\d/im;
const END_OF_DECK = /^ {0,8}ENDDATA\b/im;

/** Direct matrix input at grid points, as Nastran punches it: a header card, and a card for each column. */
export const nastranDmig: MatrixFormat = {
  name: 'Nastran DMIG',
  matches: ({ text }) => DMIG_CARD.test(text),
  read,
};

function read(source: Source): MatrixContents {
  const end = END_OF_DECK.exec(source.text)?.index ?? source.text.length;
  const text = source.text.slice(0, end);
  const hasLater = DMIG_CARD.test(source.text.slice(end));
  if (hasLater && !DMIG_CARD.test(text)) {
    throw new InputError(
      'All the DMIG cards follow ENDDATA, which ends the deck. Move it below them.',
    );
  }
  const listings = new Map<string, Listing>();
  for (const card of cardsNamed('DMIG', text)) {
    const name = card.fields[0].toUpperCase();
    const listing: Listing = listings.get(name) ?? {
      line: card.line,
      rows: new Map(),
      columns: new Map(),
      entries: new Entries(),
    };
    if (listings.set(name, listing).size > MOST_MATRICES) {
      throw new InputError(
        `The file holds more than ${MOST_MATRICES} matrices. Keep those that are needed.`,
      );
    }
    if (integerAt(card, 1) !== 0) addColumn(listing, card);
    else if (listing.header) {
      throw new InputError(
        `Line ${card.line}: ${excerpt(name)} is declared twice. Keep one matrix of each name.`,
      );
    } else {
      listing.header = { form: integerAt(card, 2), isComplex: integerAt(card, 3) > 2 };
    }
  }
  // In a punch file, every value has its exponent.
  if (/[dD][+-]\d\d *\n\*.*\d\.\d*(?:[dD][+-]?\d?)?$/.test(text.slice(-170)))
    throw damaged('it ends inside a number');

  const variables = new Variables();
  for (const [name, listing] of listings) addMatrix(variables, name, listing);
  const notes = hasLater ? ['The DMIG cards after ENDDATA were passed over, as Nastran does.'] : [];
  return { ...variables.contents(), notes };
}

function integerAt({ line, fields }: Card, index: number): number {
  const field = fields[index] ?? '';
  if (/^\+?\d{0,9}$/.test(field)) return Number(field) || 0;
  throw new InputError(
    `Line ${line}: ${excerpt(field)} in this DMIG card is not a whole number. Check that its fields are lined up.`,
  );
}

/** The grid point and the component in two fields. A scalar point has component 0. */
function numberAt(card: Card, index: number, seen: Map<string, number>): number {
  return numberOfDof(seen, integerAt(card, index), integerAt(card, index + 1));
}

/** NAME, GJ, CJ and a blank, and then for each entry its grid point, component, value and imaginary part. */
function addColumn({ rows, columns, entries }: Listing, card: Card): void {
  const column = numberAt(card, 1, columns);
  for (let at = 4; at < card.fields.length; at += 4) {
    if (card.fields.slice(at, at + 3).every((field) => field === '')) continue;
    const value = parseReal(card.fields[at + 2]);
    if (value === null || integerAt(card, at) === 0) {
      throw new InputError(
        `Line ${card.line}: this DMIG card has ${excerpt(card.fields.slice(at, at + 3).join(' '))} where a grid ` +
          'point, a component and a value belong. Check that the file is whole.',
      );
    }
    entries.add(numberAt(card, at, rows), column, value);
  }
}

/** Its rows are ordered by grid point and then by component. */
function addMatrix(variables: Variables, name: string, listing: Listing): void {
  const { header, rows, columns, entries } = listing;
  if (!header) {
    throw new InputError(
      `Line ${listing.line}: ${excerpt(name)} has no header card, with 0 after its name. Add it.`,
    );
  }
  const isSquare = Object.values(FORM).includes(header.form);
  const labels = sortedLabels([...rows.keys(), ...(isSquare ? columns.keys() : [])]);
  const columnLabels = isSquare ? labels : sortedLabels(columns.keys());
  if (header.isComplex) return variables.skip(name, 'is complex');
  const build = (height: number, width: number): SparseMatrix => {
    entries.renumber(positionsIn(labels, rows.keys()), positionsIn(columnLabels, columns.keys()));
    const isSymmetric = header.form === FORM.symmetric;
    const repeat = entries.repeat(Math.max(height, width), isSymmetric);
    if (!repeat) return entries.assemble(height, width, isSymmetric ? 'symmetric' : 'general');
    throw new InputError(
      `Entry (${labels[repeat[0]]}; ${columnLabels[repeat[1]]}) of ${excerpt(name)} is listed twice. ` +
        `List each once${isSymmetric ? ', above or below the diagonal' : ''}.`,
    );
  };
  variables.add(name, [labels.length, columnLabels.length], build, labels);
}
