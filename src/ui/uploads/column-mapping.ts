// Which column of measured data is which sensor.
import type { Unit } from '../../formats/record';
import type { Load, Scenario, Sensor } from '../../scenario/schema';
import type { Motion } from '../../structure/quantities';
import type { LoadPosition } from '../../structure/structure';
import type { ChannelSummary } from '../../studies/present/inspect';
import { heldUnit } from './record-fields';

/** A force or the ground's acceleration is a load to compare with. No estimator is given it. */
export type Role = 'unused' | Motion | 'force' | 'ground';

export interface Mapping {
  role: Role;
  at?: number;
  unit?: string;
  holdOut?: boolean;
}

export const ROLE_UNITS: Record<Exclude<Role, 'unused'>, Unit> = {
  displacement: 'm',
  velocity: 'm/s',
  acceleration: 'm/s2',
  force: 'N',
  ground: 'm/s2',
};

/** As the study has it, or else a proposal from the column's unit and a number in its name. */
export function firstMapping(
  channel: ChannelSummary,
  { sensors, loads }: Pick<Scenario, 'sensors' | 'loads'>,
): Mapping {
  const named = <T extends Sensor | Load>(list: T[]): T | undefined =>
    list.find(({ column }) => column === channel.name);
  const [sensor, load] = [named(sensors), named(loads)];
  if (sensor) return { ...sensor, role: sensor.kind as Motion };
  if (load)
    return load.at === 'ground'
      ? { role: 'ground', unit: load.unit }
      : { role: 'force', at: load.at, unit: load.unit };
  const role = (Object.keys(ROLE_UNITS) as (keyof typeof ROLE_UNITS)[]).find(
    (one) => ROLE_UNITS[one] === heldUnit(channel),
  );
  if (!role || sensors.length > 0) return { role: 'unused' };
  const digits = /\d+/.exec(channel.name.replace(/m.?s.?2/i, ''));
  return {
    role: role === 'acceleration' && /ground|base/i.test(channel.name) ? 'ground' : role,
    at: digits ? Number(digits[0]) : undefined,
  };
}

export function obstacleIn(
  channels: ChannelSummary[],
  mappings: Mapping[],
  points: number,
): string | undefined {
  for (const [i, { role, at, unit }] of mappings.entries()) {
    if (role === 'unused') continue;
    if (role !== 'ground' && !(at && at <= points))
      return `Say where ${channels[i].name} was measured, from 1 to ${points}.`;
    if (!channels[i].unit && !unit)
      return `Choose the unit of ${channels[i].name}: the file does not say.`;
  }
  return sensorsIn(channels, mappings).some(({ holdOut }) => !holdOut)
    ? undefined
    : 'Map at least one column to a sensor that is not held out.';
}

export function sensorsIn(channels: ChannelSummary[], mappings: Mapping[]): Sensor[] {
  return mappings.flatMap(({ role, at = 1, unit, holdOut }, i) =>
    role === 'unused' || role === 'force' || role === 'ground'
      ? []
      : { kind: role, at, column: channels[i].name, unit, holdOut: holdOut || undefined },
  );
}

/** The measured loads, then those at `unmeasured`. */
export function loadsIn(
  channels: ChannelSummary[],
  mappings: Mapping[],
  unmeasured: LoadPosition[],
): Load[] {
  const measured = mappings.flatMap(({ role, at = 1, unit }, i): Load[] =>
    role === 'force' || role === 'ground'
      ? [{ at: role === 'ground' ? role : at, column: channels[i].name, unit }]
      : [],
  );
  return [
    ...measured,
    ...unmeasured.filter((at) => measured.every((load) => load.at !== at)).map((at) => ({ at })),
  ];
}
