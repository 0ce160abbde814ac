// Which clock each array in a MATLAB or NumPy file follows. Two runs must not share one.
import { InputError } from '../../errors';
import type { NamedMatrix } from '../matrices/types';
import { statedStep } from '../records/statements';
import { notesOnUnused } from './channels';
import { type Group, groupByClock, wordsOf } from './groups';
import type { Column } from './table';
import { findTimeColumns, type TimeColumn } from './time-columns';

/** A column, with the variable that it is part of. */
export type ArrayColumn = Column & { variable: string };

/** The struct that a variable is a field of: "runs(2)" for runs(2).acc. Empty at the top. */
const parentOf = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf('.')));

/** A variable's struct, the struct of that, and so on up to the top. */
function scopesOf(name: string): string[] {
  const parent = parentOf(name);
  return parent === '' ? [''] : [parent, ...scopesOf(parent)];
}

function groupBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return groups;
}

/**
 * A channel follows the clock that is nearest to it: in its own array, in its struct, or in a struct
 * around that. `columns` have one length, and `scalars` are the file's single numbers.
 */
export function runsOf(
  columns: ArrayColumn[],
  scalars: NamedMatrix[],
  lines: number[],
  notes: string[],
): Group[] {
  const scopes = groupBy(columns, ({ variable }) => parentOf(variable));
  const steps = groupBy(scalars, ({ name }) => parentOf(name ?? ''));
  const groups = new Map<string, Group[]>();
  const times: TimeColumn[] = [];
  for (const [scope, own] of scopes) {
    const declared = findTimeColumns({ columns: own, lines });
    const found = [...declared, ...clocksOfTables(own, declared, lines)];
    found.sort((a, b) => a.column.position - b.column.position);
    times.push(...found);
    groups.set(scope, groupByClock({ columns: own, lines }, found));
  }

  // A struct of nothing but times, such as time.values, serves those that have none.
  const spare = [...groups.values()]
    .flat()
    .filter(({ time, columns: own }) => time && own.length === 0);
  // The numbers in structs that hold no history, such as settings.fs.
  const settings = [...steps].flatMap(([scope, own]) => (scopes.has(scope) ? [] : own));
  const runs = [...scopes].flatMap(([scope, [{ variable }]]) =>
    (groups.get(scope) ?? [])
      .filter((group) => group.columns.length > 0)
      .map((group): Group => {
        for (const around of scopesOf(variable)) {
          const time = around === scope ? group.time : groups.get(around)?.[0]?.time;
          const step = stepIn(steps.get(around) ?? [], notes);
          if (time || step) return { ...group, time, step };
        }
        const step = stepIn(settings, notes);
        return { ...group, time: spare.length === 1 ? spare[0].time : undefined, step };
      }),
  );
  notes.push(...notesOnUnused(times, runs));
  return runs.flatMap((run) => (run.time || run.step ? run : byNamedStep(run, scalars, notes)));
}

/** Numbers such as dt2 or fs_slow give the step of the arrays that share the rest of their name. */
function byNamedStep({ columns }: Group, scalars: NamedMatrix[], notes: string[]): Group[] {
  const tagged = scalars.flatMap(({ name, matrix }) => {
    const [key, ...tags] = wordsOf(name ?? '');
    const step = tags.length > 0 && statedStep(`${key} = ${matrix.values[0]}`);
    return step ? [{ name, tags, step }] : [];
  });
  return columns.map((column) => {
    const words = wordsOf(column.heading.replace(/^channel \d+ of /, ''));
    const [own, other] = tagged.filter(({ tags }) => tags.every((tag) => words.includes(tag)));
    if (!own || other) return { columns: [column] };
    notes.push(`${own.name} was taken to give a step of ${own.step} s.`);
    return { columns: [column], step: own.step };
  });
}

/** Each array of several columns may begin with a clock of its own. */
function clocksOfTables(
  columns: ArrayColumn[],
  declared: TimeColumn[],
  lines: number[],
): TimeColumn[] {
  const [{ role } = { role: null }] = declared;
  return [...groupBy(columns, ({ variable }) => variable).values()]
    .filter(
      (own) =>
        own.length > 1 && !declared.some(({ column }) => column.position === own[0].position),
    )
    .flatMap((own) => findTimeColumns({ columns: own.slice(0, 2), lines }))
    .filter((time) => time.role === 'unnamed' && (role ?? time.role) === time.role);
}

/** From a single number with a name such as dt or fs. */
function stepIn(scalars: NamedMatrix[], notes: string[]): number | undefined {
  const statements = scalars
    .filter(({ name }) => !/\d$/.test(name ?? ''))
    .map(({ name, matrix }) => `${name} = ${matrix.values[0] ?? 0}`)
    .flatMap((text) => [statedStep(text) ?? []].flat().map((step) => ({ text, step })));
  if (statements.length === 0) return undefined;
  const [{ text, step }] = statements;
  const other = statements.find((one) => Math.abs(one.step / step - 1) > 0.01);
  if (other) throw new InputError(`${text} and ${other.text} give two time steps. Remove one.`);
  notes.push(`${text} was taken to give a step of ${step} s.`);
  return step;
}
