// Which column of measured data is which sensor.
import { channelNamed, ownName } from '../../formats/channel-names';
import { hasNoPlace } from '../../scenario/fields/locate';
import type { Load, Scenario, Sensor } from '../../scenario/schema';
import { siteAt } from '../../structure/geometry';
import { QUANTITIES, type SensorKind } from '../../structure/quantities';
import { GROUND, positionOf } from '../../structure/site';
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

/** A floor's number, or a distance such as 0.34 m, in a column's name. A channel's number is neither. */
function positionIn(name: string, { unit, bounds }: Places): number | undefined {
  const words = name.replace(
    /m.?s(?:ec)?.?2|(?:channel|chan|ch|column|direction) ?\d+|\d+ deg/gi,
    '',
  );
  const digits = (unit ? /\d+[.,]\d+|\d+(?=[ _]?m(?![a-z/_]))/i : /\d+/).exec(words)?.[0];
  const position = Number(digits?.replace(',', '.'));
  return position >= bounds.least && position <= bounds.most ? position : undefined;
}

/** A file's name also numbers runs, stations and formats, so its number must be called a place. */
const PLACE_IN_FILE_NAME =
  /(?<=(?:^|[^a-z\d.])(?:floor|store?y|level|point|dof|[adv]|(?:acc|disp|vel)[a-z]*)[ _-]?)\d+(?:[.,]\d+)?|[\d.,]+[ _]?m(?![a-z/])/i;

function proposedPosition(channel: ChannelSummary, places: Places): number | undefined {
  const own = ownName(channel);
  const [inFile = ''] = PLACE_IN_FILE_NAME.exec(channel.name.slice(0, -own.length)) ?? [];
  return positionIn(own, places) ?? positionIn(inFile, places);
}

/** As the study has them, or else a proposal from each column's unit and a number in its name. */
export function firstMappings(
  channels: ChannelSummary[],
  places: Places,
  study?: Scenario,
): Mapping[] {
  return channels.map((channel): Mapping => {
    const readsIt = ({ column }: Sensor | Load): boolean =>
      column !== undefined && channelNamed(channels, column) === channel;
    const [sensor, load] = [study?.sensors.find(readsIt), study?.loads.find(readsIt)];
    if (sensor) {
      const { kind, unit, holdOut } = sensor;
      return { role: kind, position: positionOf(sensor), unit, holdOut, sensor };
    }
    if (load) {
      const position = hasNoPlace(load) ? undefined : positionOf(load);
      return position === 'ground'
        ? { role: position, unit: load.unit, load }
        : { role: 'force', position, unit: load.unit, load };
    }
    const [role] = rolesFor(channel, places).at(1) ?? [];
    if (!role || !heldUnit(channel) || study) return { role: 'unused' };
    return {
      role: role === 'acceleration' && /ground|base/i.test(channel.name) ? 'ground' : role,
      position: proposedPosition(channel, places),
    };
  });
}

export function obstacleIn(
  channels: ChannelSummary[],
  mappings: Mapping[],
  places: Places,
): string | undefined {
  const { least, most } = places.bounds;
  for (const [i, { role, position = NaN, unit }] of mappings.entries()) {
    if (needsPlace(role) && !(position >= least && position <= most)) {
      return `Say where ${channels[i].name} was measured, from ${least} to ${most}.`;
    }
    if (needsUnit(channels[i], role) && !unit) {
      return `Choose the unit of ${channels[i].name}: the file does not say.`;
    }
  }
  return mappings.some(({ role, holdOut }) => isSensor(role) && !holdOut)
    ? undefined
    : 'Map at least one column to a sensor that is not held out.';
}

/** What still holds when a column turns out to be another quantity. */
const ofItsColumn = ({ name, scale, delay, asRecorded }: Sensor): Partial<Sensor> => ({
  name,
  scale,
  delay,
  asRecorded,
});

export function sensorsIn(
  channels: ChannelSummary[],
  mappings: Mapping[],
  places: Places,
): Sensor[] {
  return mappings.flatMap(({ role, position = 1, unit, holdOut, sensor }, i) =>
    isSensor(role)
      ? {
          ...(sensor && (sensor.kind === role ? sensor : ofItsColumn(sensor))),
          kind: role,
          ...(needsPlace(role) && siteAt(places, position)),
          column: channels[i].name,
          unit,
          holdOut: holdOut || undefined,
        }
      : [],
  );
}

/** The measured loads, then those of `unmeasured` that act elsewhere. */
export function loadsIn(
  channels: ChannelSummary[],
  mappings: Mapping[],
  places: Places,
  unmeasured: Load[],
): Load[] {
  const measured = mappings.flatMap(({ role, position = 1, unit, load }, i): Load[] => {
    if (role !== 'force' && role !== 'ground') return [];
    const place = siteAt(places, role === 'ground' ? role : position);
    const kept = load && (load.at === 'ground') === (role === 'ground') ? load : {};
    return [{ ...kept, ...place, column: channels[i].name, unit }];
  });
  const isElsewhere = (load: Load): boolean =>
    measured.every((one) => positionOf(one) !== positionOf(load));
  return [...measured, ...unmeasured.filter(isElsewhere)];
}
