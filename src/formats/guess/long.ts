// Long tables, in which each row is one sample of the channel that another column names.
import { LIMITS } from '../../limits';
import { spaced, unitInLabel } from '../records/labels';
import { parseUnit } from '../records/units';
import { type Column, nameOf, type Table, type WordColumn } from './table';
import { clockOf, statedSeconds, type TimeColumn } from './time-columns';
import { holdsUnits } from './unit-columns';

/** A column that may say whose sample each row is. */
interface Key {
  source: Column | WordColumn;
  /** By row. */
  labels: ArrayLike<string | number>;
}

/** The rows of each channel, by its name, in the order in which they first appear. */
type Rows = Map<string, number[]>;

const ID_NAME =
  /^(?:(?:sensor|channel|chan|ch|node|joint|point|dof|gauge|gage|device|station|signal|variable|parameter|series|tag|topic|location|position|floor|store?y|element|component|direction|dir|axis|quantity|metric|knoten|kanal|messstelle)(?: ?(?:id|no\.?|nr\.?|number|name|label|#))?|(?:\w+ )?id|name)$/;
/** These may count the samples that share a coarse stamp. */
const COUNTER_NAME = /sample|seq|count|index|idx|tick|frame|sub|frac|^[ikn]$/;
/** These say nothing that a channel's name needs. */
const VALUE_NAME = /^(?:|values?|val|reading|data|measurement|result|wert|messwert)$/i;
/** The share of a full set of rows that shows a pattern. */
const MOST = 0.8;
const LEAST_SAMPLES = 3;

const isNamedAsId = ({ source }: Key): boolean => ID_NAME.test(spaced(source.heading).trim());
/** Such as the wind's direction, which changes from row to row of one history. */
const mayBeState = ({ source }: Key): boolean => /dir|position|location/i.test(source.heading);
const isText = ({ source }: Key): boolean => 'texts' in source;

/** A table for each channel, or for each sensor with several. Null unless the table is long. */
export function splitLong(table: Table, times: TimeColumn[], notes: string[]): Table[] | null {
  const clock = clockOf(times);
  const when = clock?.role === 'index' ? undefined : clock?.column.values;
  const repeats = when?.some((time, i) => time <= when[i - 1]) ?? false;
  const keys = keysOf(table, times).filter((key) => repeats || isNamedAsId(key));
  const named = keys.filter(isNamedAsId);
  // One key may not be enough, as with a node and a direction.
  const choices = [
    ...(named.length > 1 ? [named] : []),
    ...[...named, ...keys.filter((key) => !isNamedAsId(key))].map((key) => [key]),
  ];
  for (const choice of choices) {
    const isKey = (column: Column | WordColumn): boolean =>
      choice.some((key) => key.source === column);
    const rows = rowsBy(choice, table.lines.length);
    if (
      !rows ||
      !(followsPattern(rows, choice, when) || (when && repeats && sortsOut(rows, choice, when)))
    )
      continue;
    const isTime = (column: Column): boolean => times.some((time) => time.column === column);
    const others = table.columns.filter((column) => !isKey(column) && !isTime(column));
    const varying = others.filter((column) => !isLabelOf(rows, column));
    const channels = varying.length > 0 ? varying : others;
    if (channels.length === 0) continue;
    const sources = choice.map(({ source }) => `"${nameOf(source)}"`).join(' and ');
    notes.push(`The rows were parted into ${rows.size} histories by ${sources}.`);
    for (const column of others.filter((one) => !channels.includes(one))) {
      notes.push(`"${nameOf(column)}" is constant in each history, and was left out.`);
    }
    const clocks = times.filter(({ role }) => role !== 'index').map(({ column }) => column);
    const columns = table.columns.filter((one) => channels.includes(one) || clocks.includes(one));
    const rest = { ...table, columns, words: table.words?.filter((column) => !isKey(column)) };
    return [...rows].map(([name, own]) => partOf(rest, own, name, channels));
  }
  return null;
}

function keysOf({ columns, words = [] }: Table, times: TimeColumn[]): Key[] {
  const numbers = columns.filter((column) => {
    const { heading, unit, kind } = column;
    const { role = 'index' } = times.find((time) => time.column === column) ?? {};
    // A length may be a place.
    const measured = (parseUnit(unit) ?? unitInLabel(heading))?.unit ?? 'm';
    return (
      kind === 'numbers' &&
      role === 'index' &&
      measured === 'm' &&
      statedSeconds(column) === null &&
      !COUNTER_NAME.test(spaced(heading))
    );
  });
  return [
    ...words
      .filter((column) => !holdsUnits(column))
      .map((source) => ({ source, labels: source.texts })),
    ...numbers.map((source) => ({ source, labels: source.values })),
  ];
}

function rowsBy(keys: Key[], count: number): Rows | null {
  const prefixes = keys.map(({ source }) => (source.heading ? `${source.heading} ` : 'Channel '));
  const most = Math.min(LIMITS.files, count / LEAST_SAMPLES);
  const rows: Rows = new Map();
  for (let i = 0; i < count; i++) {
    const labels = keys.map((key) => key.labels[i]);
    if (labels.some((label) => label === '' || Number.isNaN(label))) return null;
    const name = labels
      .map((label, k) => (isText(keys[k]) ? label : `${prefixes[k]}${label}`))
      .join(', ');
    if (!rows.get(name)?.push(i) && rows.set(name, [i]).size > most) return null;
  }
  return rows.size > 1 ? rows : null;
}

const countOf = (rows: Rows): number =>
  [...rows.values()].reduce((sum, own) => sum + own.length, 0);

/** Under a heading such as "sensor", channels that take turns, or that fill equal blocks without a clock. */
function followsPattern(rows: Rows, keys: Key[], when?: Float64Array): boolean {
  if (!keys.every(isNamedAsId)) return false;
  const lists = [...rows.values()];
  const shareAt = (gap: number): number =>
    lists.reduce((sum, own) => sum + own.filter((row, k) => row - own[k - 1] === gap).length, 0) /
    (countOf(rows) - rows.size);
  // A column of numbers under "sensor" may be its readings, which keep no such order.
  if (shareAt(rows.size) > MOST) return true;
  if (keys.every(isText) && !keys.some(mayBeState) && shareAt(1) < MOST) return true;
  return !when && shareAt(1) === 1 && lists.every(({ length }) => length === lists[0].length);
}

/** Whether the times, which repeat in the table, rise within each channel. */
function sortsOut(rows: Rows, keys: Key[], when: Float64Array): boolean {
  const rise = (own: number[]): boolean => own.every((row, k) => !(when[row] <= when[own[k - 1]]));
  if (![...rows.values()].every(rise)) return false;
  if (keys.every(isText)) return true;
  const isFull = when.length >= MOST * rows.size * new Set(when).size;
  return isFull || (keys.every(isNamedAsId) && when.length >= rows.size ** 2 * LEAST_SAMPLES);
}

const isLabelOf = (rows: Rows, { values }: Column): boolean =>
  [...rows.values()].every((own) => own.every((row) => values[row] === values[own[0]]));

function partOf(table: Table, rows: number[], name: string, channels: Column[]): Table {
  const columns = table.columns.flatMap((column): Column[] => {
    const values = Float64Array.from(rows, (row) => column.values[row]);
    if (!channels.includes(column)) return [{ ...column, values }];
    if (values.every(Number.isNaN)) return [];
    const isBare = channels.length === 1 && VALUE_NAME.test(column.heading);
    const heading = isBare ? name : `${name}, ${nameOf(column)}`;
    return [{ ...column, heading, values }];
  });
  const words = table.words?.map((column) => ({
    ...column,
    texts: rows.map((row) => column.texts[row]),
  }));
  return { ...table, columns, words, lines: rows.map((row) => table.lines[row]) };
}
