// The numbers that a calibration looks for, and the model that they stand for.
import { range } from '../../linalg/vector';
import type { Freedom } from '../../scenario/fields/calibration';
import { rescaled, reshaped } from '../../structure/adjust';
import type { Rescaling } from '../../structure/fit-record';
import type { DampedStructure, Structure } from '../../structure/structure';
import { memo } from '../execution/cache';
import type { Axis } from '../optimisers/fitter';

const LOG = Math.log;

/**
 * Each is 0 in the believed model, and is the logarithm of a factor unless it says otherwise.
 * `reach` bounds it, and `deviation` is that of its prior.
 */
const ROLES = {
  stiffness: { freedom: 'stiffness', reach: LOG(30), deviation: 1 },
  damping: { freedom: 'damping', reach: LOG(300), deviation: 1 },
  /** On mass and stiffness together, so that no frequency moves. */
  mass: { freedom: 'mass', reach: LOG(30), deviation: 0.5 },
  /** On one storey, or on a zone of them. */
  zone: { freedom: 'storeys', reach: LOG(10), deviation: 0.2 },
  /** The top storey's factor over the lowest one's. */
  taper: { freedom: 'taper', reach: LOG(30), deviation: 0.7 },
  /** What is added to the share of bending. */
  bending: { freedom: 'bending', reach: 0.95, deviation: 0.5 },
  /** The damping ratios are multiplied by (ω / ω₁) to this power. */
  dampingSlope: { freedom: 'damping', reach: 2, deviation: 0.5 },
  /** In radians at the highest line. */
  lag: { freedom: 'lag', reach: 6, deviation: 1 },
  frequency: { freedom: 'frequencies', reach: LOG(1.5), deviation: 0.1 },
  modeDamping: { freedom: 'damping', reach: LOG(30), deviation: 0.7 },
} satisfies Record<string, { freedom: Freedom; reach: number; deviation: number }>;

export type Role = keyof typeof ROLES;

export interface ModelAxis extends Axis {
  role: Role;
  /** Which zone or mode, from 0. */
  index: number;
  deviation: number;
}

/** A frame's storeys carry most of a change, so each mode's frequency strays only this far. */
const FRAME_FREQUENCY_DEVIATION = 0.03;
/** From this many storeys, a frame may taper and bend. */
const TALL = 10;
/** Up to this many storeys are fitted one by one. More go in zones. */
const MOST_STOREYS = 20;
const ZONES = 10;
const MOST_MODES = 20;

export const storeysIn = ({ adapter }: Structure): number => adapter.storeys?.stiffness.length ?? 0;
const zoneCount = (storeys: number): number => (storeys > MOST_STOREYS ? ZONES : storeys);

/** Both count from 0. */
export const zoneOf = (storey: number, count: number): number =>
  Math.floor((storey * zoneCount(count)) / count);

/** What this structure has, to be changed. */
export function possibleFreedoms(structure: Structure): Freedom[] {
  const storeys = storeysIn(structure);
  return [
    ...(['stiffness', 'damping', 'frequencies', 'mass', 'lag'] as const),
    ...(storeys > 1 ? (['storeys', 'taper'] as const) : []),
    ...(storeys > 1 && structure.adapter.storeys?.mayBend ? (['bending'] as const) : []),
  ];
}

/** Only a known force weighs a structure, and only a recorded load has a clock of its own. */
export function usualFreedoms(
  structure: Structure,
  known: { force: boolean; recordedLoad: boolean },
): Freedom[] {
  const tall = storeysIn(structure) >= TALL;
  const suits: Partial<Record<Freedom, boolean>> = {
    taper: tall,
    bending: tall,
    mass: known.force,
    lag: known.recordedLoad,
  };
  return possibleFreedoms(structure).filter((freedom) => suits[freedom] ?? true);
}

export function axesOf(
  structure: Structure,
  free: readonly Freedom[],
  keptModes: number = Infinity,
): ModelAxis[] {
  const [{ storeys }, { modes }] = [structure.adapter, structure];
  const fitted = Math.min(MOST_MODES, keptModes, modes.eigenvalues.length);
  const counts: Partial<Record<Role, number>> = {
    zone: zoneCount(storeysIn(structure)),
    frequency: fitted,
    modeDamping: fitted,
  };
  return (Object.keys(ROLES) as Role[]).flatMap((role) => {
    const { freedom, reach, deviation } = ROLES[role];
    const axis = { role, low: -reach, high: reach, typical: 0, deviation };
    if (role === 'frequency' && storeys) axis.deviation = FRAME_FREQUENCY_DEVIATION;
    if (role === 'bending') {
      axis.low = -(storeys?.bending ?? 0);
      axis.high = Math.max(0, reach + axis.low);
    }
    return range(free.includes(freedom) ? (counts[role] ?? 1) : 0).map((index) => ({
      ...axis,
      index,
    }));
  });
}

/** How much each axis adds to the logarithm of a storey's stiffness. */
export function storeyWeights(axes: readonly ModelAxis[], storey: number, count: number): number[] {
  const zone = zoneOf(storey, count);
  return axes.map(({ role, index }) => {
    if (role === 'taper') return storey / (count - 1) - 0.5;
    return Number(role === 'stiffness' || role === 'mass' || (role === 'zone' && index === zone));
  });
}

export function valueOf(axes: readonly ModelAxis[], point: number[], role: Role): number {
  return point[axes.findIndex((axis) => axis.role === role)] ?? 0;
}

/** The logarithm of each storey's factor, from the axes that change the mode shapes. */
export function shaper(axes: readonly ModelAxis[], count: number): (point: number[]) => number[] {
  const shaping = (axis: number): boolean => ['zone', 'taper'].includes(axes[axis].role);
  const weights = range(count).map((storey) => storeyWeights(axes, storey, count));
  return (point) =>
    weights.map((row) =>
      row.reduce((total, weight, i) => (shaping(i) ? total + weight * point[i] : total), 0),
    );
}

/** The factors at a point, but for those on each mode's damping. */
export function factorsAt(
  axes: readonly ModelAxis[],
  point: number[],
): Omit<Rescaling, 'modeDamping'> {
  const of = (role: Role): number => valueOf(axes, point, role);
  return {
    stiffness: Math.exp(of('stiffness') + of('mass')),
    mass: Math.exp(of('mass')),
    frequencies: point.filter((_, i) => axes[i].role === 'frequency').map(Math.exp),
    damping: Math.exp(of('damping')),
  };
}

/** Makes the model at any point. It remembers the last shapes, which most axes leave alone. */
export function modelMaker(
  believed: DampedStructure,
  axes: readonly ModelAxis[],
): (point: number[]) => DampedStructure {
  const logsAt = shaper(axes, storeysIn(believed.structure));
  const shapes = memo(2, ([logs, bending]: [number[], number]) =>
    reshaped(believed.structure, logs.map(Math.exp), bending),
  );
  return (point) => {
    const of = (role: Role): number => valueOf(axes, point, role);
    const logs = logsAt(point);
    const bending = (believed.structure.adapter.storeys?.bending ?? 0) + of('bending');
    const structure = [...logs, of('bending')].some((value) => value !== 0)
      ? shapes([logs, bending])
      : believed.structure;
    const { eigenvalues, rigidBodyModes } = structure.modes;
    const [slope, own] = [
      of('dampingSlope'),
      point.filter((_, i) => axes[i].role === 'modeDamping'),
    ];
    const modeDamping = Array.from(
      [slope, ...own].some((value) => value !== 0) ? eigenvalues : [],
      (square, mode) =>
        (square / eigenvalues[rigidBodyModes] || 1) ** (slope / 2) * Math.exp(own[mode] ?? 0),
    );
    return rescaled({ ...believed, structure }, { ...factorsAt(axes, point), modeDamping });
  };
}
