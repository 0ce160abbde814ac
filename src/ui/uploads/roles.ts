// What a column of measured data can hold.
import type { Load, Sensor } from '../../scenario/schema';
import { type Gauge, QUANTITIES, type SensorKind } from '../../structure/quantities';
import { GROUND, type LoadSite } from '../../structure/site';
import { loadUnit, sensorUnit } from '../../studies/prepare/inputs/channels';
import type { ChannelSummary } from '../../studies/present/inspect';
import type { Options } from '../controls/Choice';
import { sentenceCase } from '../controls/text';
import type { Places } from '../state/places';
import { heldUnit } from './record-fields';

/** A force or the ground's acceleration is a load to compare with. No estimator is given it. */
export type Role = 'unused' | SensorKind | 'force' | 'ground';

export interface Mapping {
  role: Role;
  position?: number;
  /** Where a position cannot say it: on a framework, or for the ground's direction or a spread force. */
  site?: LoadSite & Pick<Gauge, 'face' | 'weak'>;
  unit?: string;
  holdOut?: boolean;
  /** What the study has for this column, with the settings that the form does not show. */
  sensor?: Sensor;
  load?: Load;
}

export const isSensor = (role: Role): role is SensorKind =>
  !['unused', 'force', 'ground'].includes(role);

/** A combination has its places in its weights. */
export const needsPlace = (role: Role): boolean =>
  !['unused', 'ground', 'combination'].includes(role);

/** In SI. Empty where any will do. */
export function unitOfRole(role: Role): string {
  if (isSensor(role)) return sensorUnit(role);
  return role === 'unused' ? '' : loadUnit(role === 'ground' ? GROUND : {});
}

/** Whether the user must say what unit the column is in. */
export function needsUnit(channel: ChannelSummary, role: Role): boolean {
  const isStated = channel.unit ?? (!channel.quantity && heldUnit(channel) === unitOfRole(role));
  return unitOfRole(role) !== '' && !isStated;
}

/** Those that the column's unit and the structure allow. */
export function rolesFor(
  channel: ChannelSummary,
  { sensorKinds }: Places,
  sensor?: Sensor,
): Options<Role> {
  const kinds = [...new Set([...sensorKinds, ...(sensor ? [sensor.kind] : [])])];
  const roles: Options<Role> = [
    ['unused', 'Not used'],
    ...kinds.map((kind) => [kind, sentenceCase(QUANTITIES[kind].name)] as const),
    ['force', 'Force, to compare with'],
    ['ground', 'Ground motion, to compare with'],
  ];
  const held = heldUnit(channel);
  return roles.filter(([role]) => !held || ['', held].includes(unitOfRole(role)));
}
