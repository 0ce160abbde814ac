// How a movement of the ground, in any direction, reaches a structure.
import type { Fault } from '../errors';
import { listed } from '../messages';
import { type Axis, AXES, axisShares } from './direction';
import type { GroundCoupling, StructureDynamics } from './dynamics';
import type { LoadSite } from './site';

/** The parts of a ground load. One that names no direction has one part, with no axis. */
export const groundShares = ({ direction }: LoadSite): [Axis | undefined, number][] =>
  direction ? axisShares(direction) : [[undefined, 1]];

const couplingsOf = (structure: StructureDynamics): Partial<Record<Axis, GroundCoupling>> =>
  structure.groundAxes ?? { x: structure };

/** The axes along which a ground load may be said to act. */
export const groundAxesOf = (structure: StructureDynamics): Axis[] =>
  AXES.filter((axis) => couplingsOf(structure)[axis]);

/** The axis must be one that the structure has. */
export const couplingOf = (structure: StructureDynamics, axis?: Axis): GroundCoupling =>
  axis ? (couplingsOf(structure)[axis] as GroundCoupling) : structure;

/** Adds up something that is linear in the ground's movement, from its value along each axis. */
export const alongGround = (load: LoadSite, value: (axis?: Axis) => number): number =>
  groundShares(load).reduce((total, [axis, share]) => total + share * value(axis), 0);

export function vectorAlongGround(
  load: LoadSite,
  vector: (axis?: Axis) => Float64Array,
): Float64Array {
  return groundShares(load)
    .map(([axis, share]) => vector(axis).map((value) => share * value))
    .reduce((total, part) => total.map((value, i) => value + part[i]));
}

/** Why the structure cannot be moved as a whole in the load's direction; null if it can. */
export function faultOfDirection(
  structure: StructureDynamics & { adapter: { name: string } },
  load: LoadSite,
): Fault | null {
  const known = groundAxesOf(structure);
  const [lacking] = groundShares(load).find(([axis]) => axis && !known.includes(axis)) ?? [];
  if (!lacking) return null;
  const [path, { name }] = [['direction'], structure.adapter];
  if (known.length === 0)
    return { path, cause: `${name} moves across its length alone.`, cure: 'Remove the direction.' };
  return {
    path,
    cause: `this structure is modelled in ${listed(known)} alone, and not in ${lacking}.`,
    cure: 'Choose a direction that it has. Uploaded matrices need an influence vector for each.',
  };
}
