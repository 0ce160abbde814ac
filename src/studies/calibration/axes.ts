// The numbers that a calibration looks for, and the model that they stand for.
import { range } from '../../linalg/vector';
import type { Freedom } from '../../scenario/fields/calibration';
import { rescaled, reshaped, withParts } from '../../structure/adjust';
import type { Rescaling } from '../../structure/fit-record';
import type { Part, PartFactor } from '../../structure/parts';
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
  /** On one part of a framework. Only those that stand out are freed, so their priors are loose. */
  section: { freedom: 'sections', reach: LOG(30), deviation: 0.5 },
  group: { freedom: 'groups', reach: LOG(30), deviation: 0.5 },
  member: { freedom: 'members', reach: LOG(100), deviation: 0.5 },
} satisfies Record<string, { freedom: Freedom; reach: number; deviation: number }>;

export type Role = keyof typeof ROLES;

export interface ModelAxis extends Axis {
  role: Role;
  /** Which zone or mode, from 0. */
  index: number;
  deviation: number;
  part?: Part;
  /** For how many modes it stands, from `index` on. Left out, for one. */
  span?: number;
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
  const [storeys, { members }] = [storeysIn(structure), structure.adapter];
  return [
    ...(['stiffness', 'damping', 'frequencies', 'mass', 'lag'] as const),
    ...(storeys > 1 ? (['storeys', 'taper'] as const) : []),
    ...(storeys > 1 && structure.adapter.storeys?.mayBend ? (['bending'] as const) : []),
    ...(members ? (['sections', 'members'] as const) : []),
    ...(members?.list.some(({ group }) => group) ? (['groups'] as const) : []),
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

/** All but those of a framework's parts, which a search adds as it needs them. */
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
    ...{ section: 0, group: 0, member: 0 },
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

export function axisOf(part: Part, index: number): ModelAxis {
  const { reach, deviation } = ROLES[part.kind];
  return { role: part.kind, index, part, low: -reach, high: reach, typical: 0, deviation };
}

/** Of the parts that a point changes. */
export const partFactors = (axes: readonly ModelAxis[], point: number[]): PartFactor[] =>
  axes.flatMap(({ part }, i) =>
    part && point[i] !== 0 ? { ...part, factor: Math.exp(point[i]) } : [],
  );

/** Frequencies within this share of each other count as one that is repeated. */
const REPEATED = 0.01;

/**
 * Any mixture of modes of one frequency is a mode too, so their numbers mean nothing. They share
 * the axes of the first.
 */
export function withRepeatsJoined(axes: ModelAxis[], { modes }: Structure): ModelAxis[] {
  const repeats = (mode: number): boolean =>
    Math.abs(Math.sqrt(modes.eigenvalues[mode] / modes.eigenvalues[mode - 1]) - 1) < REPEATED;
  return axes.map((axis) => {
    if (axis.role !== 'frequency' && axis.role !== 'modeDamping') return axis;
    let span = Number(!repeats(axis.index));
    while (span > 0 && repeats(axis.index + span)) span++;
    return { ...axis, span };
  });
}

/** The value of a role for each mode, from the lowest. */
const perMode = (axes: readonly ModelAxis[], point: number[], wanted: Role): number[] =>
  axes.flatMap(({ role, span = 1 }, i) => (role === wanted ? range(span).map(() => point[i]) : []));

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
    frequencies: perMode(axes, point, 'frequency').map(Math.exp),
    damping: Math.exp(of('damping')),
  };
}

/** The structure at any point, before it is rescaled. It remembers the last, which most axes leave alone. */
function shapesOf(believed: Structure, axes: readonly ModelAxis[]): (point: number[]) => Structure {
  if (believed.adapter.members) {
    const changed = memo(2, (parts: PartFactor[]) => withParts(believed, parts));
    return (point) => changed(partFactors(axes, point));
  }
  const logsAt = shaper(axes, storeysIn(believed));
  const shapes = memo(2, ([logs, bending]: [number[], number]) =>
    reshaped(believed, logs.map(Math.exp), bending),
  );
  return (point) => {
    const [logs, added] = [logsAt(point), valueOf(axes, point, 'bending')];
    return [...logs, added].some((value) => value !== 0)
      ? shapes([logs, (believed.adapter.storeys?.bending ?? 0) + added])
      : believed;
  };
}

/** Makes the model at any point. */
export function modelMaker(
  believed: DampedStructure,
  axes: readonly ModelAxis[],
  shapedAt: (point: number[]) => Structure = shapesOf(believed.structure, axes),
): (point: number[]) => DampedStructure {
  return (point) => {
    const structure = shapedAt(point);
    const { eigenvalues, rigidBodyModes } = structure.modes;
    const [slope, own] = [
      valueOf(axes, point, 'dampingSlope'),
      perMode(axes, point, 'modeDamping'),
    ];
    const modeDamping = Array.from(
      [slope, ...own].some((value) => value !== 0) ? eigenvalues : [],
      (square, mode) =>
        (square / eigenvalues[rigidBodyModes] || 1) ** (slope / 2) * Math.exp(own[mode] ?? 0),
    );
    return rescaled({ ...believed, structure }, { ...factorsAt(axes, point), modeDamping });
  };
}
