// All that differs between the kinds of structure, once one is built. Each kind writes one of these.
import type { Fault } from '../errors';
import type { Axis, Direction } from './direction';
import type { StructureDynamics, StructureMatrices } from './dynamics';
import type { Geometry } from './geometry';
import { couplingOf } from './ground';
import type { Members } from './parts';
import type { Gauge, Output, QuantityKind } from './quantities';
import { placingField, positionOf, type Site, type WeightedSite } from './site';

/** A weighted sum of displacements, as [degree of freedom from 0, weight]. */
export type Weights = [dof: number, weight: number][];

export const scaledWeights = (weights: Weights, factor: number): Weights =>
  weights.map(([dof, weight]) => [dof, weight * factor]);

/** The rest of a structure, which its adapter is given to read. */
export type BareStructure = StructureDynamics & { geometry: Geometry };

/** How a quantity is read from the degrees of freedom. */
export interface Reading {
  /** What more it needs of this structure or gauge; null if nothing. */
  lack?(structure: BareStructure, gauge: Gauge): Fault | null;
  weights(structure: BareStructure, gauge: Gauge): Weights;
  /** What a unit force at `load` adds at once, beyond what the displacements show. */
  direct?(gauge: Gauge, load: Site): number;
  /** What inertia adds in the same way: weights on the accelerations, and one on the ground's. */
  inertial?(gauge: Gauge): { weights: Weights; ground(axis?: Axis): number };
}

/** The parts whose stiffness a calibration may change one by one, lowest first. */
export interface Storeys {
  stiffness: number[];
  /** The share of the sway that is bending as a whole, and whether it may have any. */
  bending: number;
  mayBend: boolean;
  changed(factors: number[], bending: number): { adapter: Adapter; matrices: StructureMatrices };
}

/** What a site is wanted for. */
export type SiteUse = QuantityKind | 'force';

export interface Adapter {
  /** As in "a beam has no drift". */
  name: string;
  /** Resolves a site. The same weights spread a unit force there over the degrees of freedom. */
  displacement(site: Site): Weights;
  /** Why the structure has no such site. */
  faultOf(geometry: Geometry, site: Site): Fault;
  /** Why a site that it has cannot serve so; null if it can. */
  faultOfUse?(site: Gauge, use: SiteUse): Fault | null;
  /** How far a site moves with a unit movement of the ground, along an axis or in its usual direction. */
  carried(structure: BareStructure, site: Site, axis?: Axis): number;
  /** M ι, where the mass matrix alone does not give it. */
  groundInertia?(axis?: Axis): Float64Array;
  /** The shares of a uniform force, where they are not those of its points. They add up to 1. */
  evenly?(direction?: Direction): WeightedSite[];
  /** The quantities that it has, beside those that every structure has. */
  readings: Partial<Record<QuantityKind, Reading>>;
  /** Young's modulus, in Pa, where it is known. */
  modulus?: number;
  /** The outputs that are likeliest to be asked for. */
  usualOutputs(geometry: Geometry): Output[];
  /**
   * Where else than at the nodes an envelope must be read, given the places of the forces. Left out,
   * there is nothing between the nodes.
   */
  stations?(forces: Site[]): Site[];
  /** Where ground motion is felt first, if anywhere. */
  nearGround?: Site;
  /**
   * Whether its degrees of freedom are those of a fine mesh, and not its nodes. It then always has
   * more modes than were found, whose frequencies span decades, and whose shapes hold more rounding.
   */
  meshed?: boolean;
  storeys?: Storeys;
  members?: Members<Adapter>;
  /** After its stiffness and its mass have been multiplied by these. Left out, it stays the same. */
  scaled?(stiffness: number, mass: number): Adapter;
  /** The fields of a model file that describe it. Left out, its matrices or its modes are saved. */
  saved?(): object;
}

/** Why a structure that is no framework has no site that is written as a framework's are. */
export function faultOfNamedSite(site: Site, cure: string): Fault | null {
  const field = placingField(site);
  if (field === 'node' || field === 'member')
    return { path: [field], cause: `only a framework has ${field}s.`, cure };
  if (!site.direction) return null;
  const cause = 'only a framework has a direction at each place.';
  return { path: ['direction'], cause, cure: 'Remove it.' };
}

/** For a model in which each node is one degree of freedom. */
export const POINT_ADAPTER: Adapter = {
  name: 'a model of points',
  displacement: (site) => [[positionOf(site) - 1, 1]],
  faultOf({ scale: { noun }, nodes }, site) {
    const { at, x } = site;
    const named = faultOfNamedSite(site, `Give at, the ${noun}'s number.`);
    if (named) return named;
    if (x !== undefined)
      return {
        path: ['x'],
        cause: 'only a beam has places in metres.',
        cure: `Give at, the ${noun}'s number.`,
      };
    return Number.isInteger(at) && at !== 0
      ? {
          path: ['at'],
          cause: `there is no ${noun} ${at}.`,
          cure: `Choose one from 1 to ${nodes.length}.`,
        }
      : { path: ['at'], cause: `${at} is not the number of a floor or point. They count from 1.` };
  },
  carried: (structure, site, axis) => couplingOf(structure, axis).influence[positionOf(site) - 1],
  readings: {},
  usualOutputs: ({ nodes }) => [{ kind: 'displacement', at: nodes.length }],
};
