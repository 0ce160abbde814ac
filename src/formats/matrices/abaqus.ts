import { InputError } from '../../errors';
import { filledLines, firstOf, type Line, type Source } from '../source';
import { excerpt } from '../text/excerpt';
import { parseNumber } from '../text/numbers';
import { numberOfDof, positionsIn, sortedLabels } from './dof-labels';
import { checkSize, Entries, isIndex } from './entries';
import type { MatrixContents, MatrixFormat, NamedMatrix } from './types';

const COORDINATE = ['row', 'column', 'value'];
const NODE_DOF = ['node', 'dof', 'node', 'dof', 'value'];
/** Abaqus numbers a node's degrees of freedom up to this. */
const LAST_DOF = 99;
const LAST_NODE = 2 ** 31;
const SAMPLED_LINES = 5000;
/** What Abaqus puts on the diagonal of a degree of freedom that is held. */
const SUPPORT_STIFFNESS = 1e36;

export const abaqusCoordinate: MatrixFormat = {
  name: 'Abaqus coordinate',
  matches: ({ text }) => listsEntries(text, COORDINATE),
  read: readCoordinate,
};

export const abaqusNodeDof: MatrixFormat = {
  name: 'Abaqus node and dof',
  matches: ({ text }) => listsEntries(text, NODE_DOF),
  read: readNodeDof,
};

/** Leaves out comments, and headings before the first entry. A keyword may scale the values. */
function* entryLines(text: string): Generator<Line, undefined> {
  let started = false;
  for (const line of filledLines(text)) {
    if (/^[\s,;]*(?:\*\*|[#%!]|$)/.test(line.text)) continue;
    started ||= /^\s*"?(?:[+-]?\.?\d|\*.*SCALE)/i.test(line.text);
    if (started) yield line;
  }
}

/** Beside a semicolon or a tab, a comma may be a decimal mark, and so must not split. */
function separatorOf(line: string): string | RegExp {
  if (line.includes(';')) return ';';
  return line.includes(',') && !/\d\t/.test(line) ? ',' : /\s+/;
}

/** The numbers on a line, if they are whole where the layout has indices. */
function parseEntry(line: string, layout: string[]): number[] | null {
  const fields = line.trim().split(separatorOf(line), layout.length + 2);
  if (fields.at(-1) === '') fields.pop();
  if (fields.length !== layout.length) return null;
  const numbers = fields.map((field) => parseNumber(field.replace(/^\s*"|"$/g, '')) ?? NaN);
  const fits = numbers.every((number, k) => {
    if (layout[k] === 'value') return !Number.isNaN(number);
    // Nodes that Abaqus adds inside an element are negative.
    if (layout[k] === 'node') return isIndex(Math.abs(number), LAST_NODE);
    return isIndex(number, layout[k] === 'dof' ? LAST_DOF : Infinity);
  });
  return fits ? numbers : null;
}

/** These files have no header, so they must be told from a record, and from a small full matrix. */
function listsEntries(text: string, layout: string[]): boolean {
  const sample = firstOf(entryLines(text), SAMPLED_LINES);
  const table = sample.map((line) => parseEntry(line.text, layout)).filter((row) => row !== null);
  if (table.length <= sample.length / 2) return false;
  const half = (layout.length - 1) / 2;
  const ends = table.map((row) => [row.slice(0, half).join(), row.slice(half, -1).join()]);
  const diagonal = new Set(ends.filter(([i, j]) => i === j).map(([i]) => i));
  const isComplete = ends.flat().every((end) => diagonal.has(end));
  const repeats = ends.length - new Set(ends.map((pair) => pair.join(' '))).size;
  if (sample.length !== layout.length) {
    return isComplete ? repeats <= ends.length / 2 : repeats === 0 && diagonal.size > 1;
  }

  if (table.length < sample.length || !isComplete || repeats > 0) return false;
  if (!table.every((row, i) => row.every((value, j) => value === table[j][i]))) return true;
  throw new InputError(
    `The file may be a full ${layout.length} × ${layout.length} matrix, or lines of ` +
      `"${layout.join(' ')}". Save it as Matrix Market, whose header says which.`,
  );
}

function* parsedEntries(text: string, layout: string[]): Generator<number[]> {
  for (const line of entryLines(text)) {
    const numbers = parseEntry(line.text, layout);
    if (!numbers) {
      throw new InputError(
        `Line ${line.number}: ${excerpt(line.text)} should be "${layout.join(' ')}", with indices ` +
          'that count from 1 and a decimal point in the value. Correct or remove it.',
      );
    }
    yield numbers;
  }
}

function readCoordinate({ text }: Source): MatrixContents {
  const entries = new Entries();
  let size = 0;
  for (const [i, j, value] of parsedEntries(text, COORDINATE)) {
    entries.add(i - 1, j - 1, value);
    size = Math.max(size, i, j);
  }
  checkSize(size, size);
  const { rows, columns, values } = entries;
  if (rows[0] === size - 1 && columns[0] === size - 1 && values[0] === values.length - 1) {
    throw new InputError(
      'The first line of numbers is a size and a count, not an entry. Remove it, or put a header ' +
        'above it, such as "%%MatrixMarket matrix coordinate real symmetric".',
    );
  }
  return contentsOf(entries, size, entries.isTriangular(), { sizeInferred: true });
}

function readNodeDof({ text }: Source): MatrixContents {
  const entries = new Entries();
  const seen = new Map<string, number>();
  for (const [rowNode, rowDof, columnNode, columnDof, value] of parsedEntries(text, NODE_DOF)) {
    entries.add(
      numberOfDof(seen, rowNode, rowDof),
      numberOfDof(seen, columnNode, columnDof),
      value,
    );
  }
  const labels = sortedLabels(seen.keys());
  const positions = positionsIn(labels, seen.keys());
  entries.renumber(positions, positions);
  // The writer's triangle follows its own order of nodes, so it need not be a triangle in ours.
  const isOneTriangle = entries.repeat(labels.length, true) === null;
  return contentsOf(entries, labels.length, isOneTriangle, { labels });
}

function contentsOf(
  entries: Entries,
  size: number,
  isOneTriangle: boolean,
  details: Pick<NamedMatrix, 'labels' | 'sizeInferred'>,
): MatrixContents {
  const repeat = entries.repeat(size)?.map((i) => details.labels?.[i] ?? i + 1);
  if (repeat) {
    throw new InputError(
      `Entry (${repeat.join(details.labels ? '; ' : ', ')}) is listed twice. ` +
        'Export one assembled matrix to each file.',
    );
  }
  const matrix = entries.assemble(size, size, isOneTriangle ? 'symmetric' : 'general');
  const notes: string[] = [];
  if (isOneTriangle && matrix.values.length > entries.values.length) {
    notes.push('The file lists one triangle, so the matrix was taken as symmetric.');
  }
  const supports = entries.values.filter((value) => value >= SUPPORT_STIFFNESS).length;
  if (supports > 0) {
    notes.push(
      `Entries of 1e36, with which Abaqus holds a support, were kept: ${supports} in all.`,
    );
  }
  return { matrices: [{ name: null, matrix, ...details }], notes };
}
