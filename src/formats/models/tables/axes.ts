// From the axes of a table to the lab's, in which z is up and a plane framework lies in x and z.
import { AXES, type Vector, vectorOf } from '../../../structure/direction';
import type { JointFreedom } from '../../../structure/wireframe';
import { columnIn, type Entry, numberIn, refuse } from './entries';
import type { Settings } from './find';

export type Orientation = Required<Settings>;

/** An axis with no column is 0. */
export function coordinatesIn(entry: Entry): Vector {
  const given = AXES.flatMap((axis) => columnIn(entry.table, axis) ?? []);
  const [bare, stated] = [true, false].map((isBare) =>
    given.find(({ unit }) => (unit === '') === isBare),
  );
  if (bare && stated && stated.unit !== 'm')
    refuse(
      { ...entry, row: entry.table.header },
      `${stated.field} is in ${stated.unit}, and ${bare.field} has no unit. Give it one.`,
    );
  return vectorOf((i) =>
    columnIn(entry.table, AXES[i])
      ? (numberIn(entry, AXES[i]) ?? refuse(entry, `${AXES[i]} is missing. Give a number.`))
      : 0,
  );
}

/** A quarter turn about x, where y is up. */
export const upright = ([x, y, z]: Vector, { up }: Settings): Vector =>
  up === 'y' ? [x, 0 - z, y] : [x, y, z];

export const uprightFreedom = (freedom: JointFreedom, { up }: Settings): JointFreedom =>
  up === 'y'
    ? (freedom.replace(/[yz]/, (axis) => (axis === 'y' ? 'z' : 'y')) as JointFreedom)
    : freedom;

/** `twists` is whether the members have what only a framework in space needs. */
export function orientationOf(
  nodes: Entry[],
  stated: Settings,
  twists: boolean,
  notes: string[],
): Orientation {
  const places = nodes.map(coordinatesIn);
  const [hasY, hasZ] = (['y', 'z'] as const).map((axis) =>
    nodes.some(({ table }) => columnIn(table, axis)),
  );
  const isFlatIn = (axis: number): boolean => places.every((one) => one[axis] === places[0][axis]);
  const mayBePlane = stated.plane ?? !(hasY && hasZ && twists);
  const isDrawnInY = hasY && (!hasZ || (mayBePlane && isFlatIn(2) && !isFlatIn(1)));
  const up = stated.up ?? (isDrawnInY ? 'y' : 'z');
  const plane = stated.plane ?? (mayBePlane && isFlatIn(up === 'y' ? 2 : 1));
  if (up === 'y') notes.push("The tables' y was taken as up. Hindsight calls that direction z.");
  else if (!plane && !stated.up && stated.plane === undefined)
    notes.push(`The tables' z was taken as up. If y is up, add a row "up, y".`);
  if (plane && stated.plane === undefined)
    notes.push(
      'The nodes lie in one plane, and are taken to move only in it. If they can leave it, add a row "plane, no".',
    );
  return { plane, up };
}
