// A table of named points, matched to the degrees of freedom of uploaded matrices or modes.
import { InputError } from '../../../errors';
import { AXES, directionKey, type Vector } from '../../../structure/direction';
import { JOINT_FREEDOMS } from '../../../structure/wireframe';
import { partsOfLabel } from '../../matrices/dof-labels';
import { excerpt, shortList } from '../../text/excerpt';
import { parseNumber } from '../../text/numbers';
import { axisOf, linesBetween, type PointDirection, type Points } from '../points';
import { plainHeading } from '../table';
import { coordinatesIn, upright } from './axes';
import {
  columnIn,
  entriesOf,
  type Entry,
  nameIn,
  notesOnColumns,
  refuse,
  resolverOf,
  textIn,
} from './entries';
import type { Tables } from './find';

/** One row in one of its directions. */
interface Listed {
  entry: Entry;
  joint: string;
  direction?: PointDirection;
}

/** As x, -z, ux or rx; several of those; their numbers from 1 to 6; or one vector. */
function directionsIn(entry: Entry, field: 'direction' | 'dof'): PointDirection[] {
  const written =
    textIn(entry, field) ??
    refuse(entry, 'the direction is missing. Give one for every point, or for none.');
  const text = plainHeading(written);
  const words = text
    .replace(/[()[\]]/g, '')
    .split(/[\s,;]+/)
    .filter(Boolean);
  if (/^[1-6 ,;]+$/.test(text))
    return [...words.join('')].map((digit) => JOINT_FREEDOMS[Number(digit) - 1]);
  const numbers = words.map(parseNumber).filter((value) => value !== null);
  if (words.length === 3 && numbers.length === 3 && numbers.some(Boolean))
    return [numbers as Vector];
  if (/^(?:[+-]?[udt]?[xyz]|r[xyz])+$/.test(words.join('')))
    return (words
      .join('')
      .replace(/[+udt]/g, '')
      .match(/[-r]?[xyz]/g) ?? []) as PointDirection[];
  refuse(
    entry,
    `${excerpt(written)} is not a direction. Write x, -y or rz, several such as "x y z", or a vector.`,
  );
}

function listedIn(entries: Entry[]): { listed: Listed[]; field?: 'direction' | 'dof' } {
  // A column headed dof may merely count the rows.
  const countsRows = entries.every(
    (entry, i) => Number(textIn(entry, 'dof')) === i + Number(textIn(entries[0], 'dof')),
  );
  const field = (['direction', 'dof'] as const).find(
    (one) => entries.some(({ table }) => columnIn(table, one)) && !(one === 'dof' && countsRows),
  );
  const listed = entries.flatMap((entry) => {
    const joint = nameIn(entry, 'name', "the point's name");
    return (field ? directionsIn(entry, field) : [undefined]).map((direction) => ({
      entry,
      joint,
      direction,
    }));
  });
  return { listed, field };
}

const keyOf = (direction: PointDirection): string =>
  typeof direction === 'string' ? direction : directionKey(direction);

/** A point has the name of its place, and then its direction if the place has other points. */
function namesOf(listed: Listed[]): string[] {
  const counts = new Map<string, number>();
  for (const { joint } of listed) counts.set(joint, (counts.get(joint) ?? 0) + 1);
  const seen = new Set<string>();
  return listed.map(({ entry, joint, direction }) => {
    const name = direction && counts.get(joint) !== 1 ? `${joint} ${keyOf(direction)}` : joint;
    if (seen.size === seen.add(name).size)
      refuse(
        entry,
        `another point is called ${excerpt(name)} too. Give each its own name${direction ? '' : ', or a direction'}.`,
      );
    return name;
  });
}

/** For each of the model's names, the row that has it. A label such as "node 12, dof 3" needs only its node. */
function rowsCalled(own: string[], listed: Listed[], names: string[]): (Listed | undefined)[] {
  const byName = new Map(names.map((name, i) => [name, listed[i]]));
  const byJoint = new Map(listed.map((one) => [one.joint, one]));
  const [nameCalled, jointCalled] = [names, [...byJoint.keys()]].map(resolverOf);
  return own.map((name) => {
    const label = partsOfLabel(name);
    const row = label && byJoint.get(jointCalled(label.node));
    const direction = label && JOINT_FREEDOMS[label.dof - 1];
    // Nastran's scalar points have the component 0, and move nowhere.
    return byName.get(nameCalled(name)) ?? (row && { ...row, direction: direction ?? 'rx' });
  });
}

function inOrder(listed: Listed[], count: number, unmatched?: string): Listed[] {
  if (listed.length === count) return listed;
  const each = count / listed.length;
  const cure =
    Number.isInteger(each) && !listed[0].direction
      ? `If each has ${each} directions, list them in a column "direction", in the model's order, as in "x y z".`
      : 'Give a row for each, in their order.';
  throw new InputError(
    unmatched === undefined
      ? `The table gives ${listed.length} points, and the model has ${count} degrees of freedom. ${cure}`
      : `The table has no row for the model's point ${excerpt(unmatched)}. Add one.`,
  );
}

/** `own` are the names that the model has already. */
export function pointsFrom(
  found: Tables,
  count: number,
  own?: string[],
): Points & { notes: string[] } {
  const entries = entriesOf(found, 'nodes');
  if (entries.length === 0)
    throw new InputError(
      'There are no points. Add a table of them, with headings such as "name, x, y, z, direction".',
    );
  const { listed, field } = listedIn(entries);
  const notes = [
    ...found.notes,
    ...notesOnColumns(found, ['name', ...AXES, 'from', 'to', ...(field ? [field] : [])]),
  ];
  const listedNames = namesOf(listed);
  const called = own ? rowsCalled(own, listed, listedNames) : [];
  const isByName = called.some(Boolean);
  const unmatched = own?.find((_, i) => !called[i]);
  // Names that match in part are more likely mistyped than meant to be replaced.
  const rows = isByName
    ? inOrder(
        called.filter((row) => row !== undefined),
        count,
        unmatched,
      )
    : inOrder(listed, count, unmatched);
  if (!isByName)
    notes.push("The table's rows were matched to the model's degrees of freedom in order.");
  const points: Points = {
    names: isByName ? own : listedNames,
    joints: rows.map(({ joint }) => joint),
    coordinates: rows.map(({ entry }) => upright(coordinatesIn(entry), found.settings)),
    axes: rows.every(({ direction }) => direction)
      ? rows.map(({ direction = 'x' }) => upright(axisOf(direction), found.settings))
      : undefined,
  };
  if (found.settings.up === 'y')
    notes.push("The table's y was taken as up. Hindsight calls that direction z.");
  return { ...points, lines: linesIn(found, points, listed, notes), notes };
}

function linesIn(
  found: Tables,
  points: Points,
  listed: Listed[],
  notes: string[],
): Points['lines'] {
  const entries = entriesOf(found, 'members');
  const joints = new Set(listed.map(({ joint }) => joint));
  const called = resolverOf([...joints]);
  const ends = entries.map(
    (entry) =>
      (['from', 'to'] as const).map((end) =>
        called(nameIn(entry, end, `the point that it runs ${end}`)),
      ) as [string, string],
  );
  const still = new Set<string>();
  const lines = linesBetween(points, ends, (i, name) =>
    joints.has(name)
      ? still.add(name)
      : refuse(entries[i], `there is no point called ${excerpt(name)}. Add it, or mend the name.`),
  );
  if (still.size > 0)
    notes.push(`Lines to points that the model lacks are not drawn: ${shortList([...still])}.`);
  return entries.length > 0 ? lines : undefined;
}
