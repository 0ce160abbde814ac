// What the form first takes each column of measured data for, from its unit and its heading.
import { channelNamed, ownName } from '../../formats/channel-names';
import { hasNoPlace } from '../../scenario/fields/locate';
import type { Load, Scenario, Sensor } from '../../scenario/schema';
import { outputLabel } from '../../structure/labels';
import type { Gauge } from '../../structure/quantities';
import { GROUND, isGround, isPointForce, siteFields } from '../../structure/site';
import { canMove, jointAt, type Wireframe } from '../../structure/wireframe';
import type { ChannelSummary } from '../../studies/present/inspect';
import { loadLabel } from '../../studies/present/labels';
import { completed, freeAxes, isOnMember, positionAmong } from '../places/choices';
import type { Places } from '../state/places';
import { groundDirectionIn, memberIn, nameIn, nodeIn } from './headings';
import { heldUnit } from './record-fields';
import { isSensor, type Mapping, type Role, rolesFor } from './roles';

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

const pointLists = new WeakMap<string[], { name: string }[]>();

function namedPoint({ names }: Places, heading: string): number | undefined {
  if (!names) return undefined;
  if (!pointLists.has(names))
    pointLists.set(
      names,
      names.map((name) => ({ name })),
    );
  const found = nameIn(pointLists.get(names) ?? [], heading);
  return found && names.indexOf(found.name) + 1;
}

function proposedPosition(channel: ChannelSummary, places: Places): number | undefined {
  const own = ownName(channel);
  const [inFile = ''] = PLACE_IN_FILE_NAME.exec(channel.name.slice(0, -own.length)) ?? [];
  return namedPoint(places, own) ?? positionIn(own, places) ?? positionIn(inFile, places);
}

/** The column's own heading, and then with its file's name. */
const inHeadings = <Found>(
  channel: ChannelSummary,
  find: (heading: string) => Found | undefined,
): Found | undefined => find(ownName(channel)) ?? find(channel.name);

/** A direction is never guessed, unless the node has only one. */
function proposedSite(
  places: Places,
  wireframe: Wireframe,
  heading: string,
  role: Role,
): Gauge | undefined {
  const use = isSensor(role) ? role : 'force';
  const [node, member] = [nodeIn(wireframe, heading), memberIn(wireframe, heading)];
  if (isOnMember(use))
    return member && completed(places, use, { ...member, along: member.along ?? 0.5 });
  if (use !== 'force' && member?.along !== undefined && (!node || /member /.test(heading)))
    return siteFields(member);
  const free = node ? freeAxes(wireframe, node) : [];
  return (
    node && { ...node, direction: node.direction ?? (free.length === 1 ? free[0] : undefined) }
  );
}

/** Where a column that holds this was measured, as far as its heading says. */
export function proposedPlace(
  channel: ChannelSummary,
  places: Places,
  role: Role,
): Pick<Mapping, 'position' | 'site'> {
  const { wireframe, axes = [] } = places;
  if (role === 'ground' && axes.length > 1) {
    const direction = inHeadings(channel, (heading) => {
      const node = wireframe && nodeIn(wireframe, heading);
      return node?.direction ?? groundDirectionIn(heading);
    });
    return { site: { ...GROUND, direction } };
  }
  if (!wireframe) return { position: proposedPosition(channel, places), site: undefined };
  return { site: inHeadings(channel, (heading) => proposedSite(places, wireframe, heading, role)) };
}

const ROLE_WORDS: [Role, RegExp][] = [
  ['acceleration', /(?<![a-z])acc|^a@/i],
  ['displacement', /(?<![a-z])disp|^d@/i],
  ['velocity', /(?<![a-z])vel|^v@/i],
  ['force', /(?<![a-z])(?:force|load)/i],
];

/** For a column with no unit, which the user is then asked for. */
function roleByHeading(wireframe: Wireframe, heading: string): Role | undefined {
  const node = nodeIn(wireframe, heading);
  if (!node?.direction && memberIn(wireframe, heading)) return 'strain';
  if (!node && !/ground/i.test(heading)) return undefined;
  return ROLE_WORDS.find(([, words]) => words.test(heading))?.[0] ?? 'acceleration';
}

/** What a support holds moves with the ground. */
function isOnGround(channel: ChannelSummary, { wireframe }: Places): boolean {
  const site = wireframe && inHeadings(channel, (heading) => nodeIn(wireframe, heading));
  const joint = site && jointAt(wireframe, site);
  if (!joint) return /ground|base/i.test(channel.name);
  return !canMove({ ...wireframe, plane: false }, joint, site.direction ?? [1, 1, 1]);
}

function guessed(channel: ChannelSummary, places: Places): Mapping {
  const { wireframe } = places;
  const held = heldUnit(channel)
    ? rolesFor(channel, places).at(1)?.[0]
    : wireframe && roleByHeading(wireframe, ownName(channel));
  if (!held) return { role: 'unused' };
  const role = held === 'acceleration' && isOnGround(channel, places) ? 'ground' : held;
  return { role, ...proposedPlace(channel, places, role) };
}

function ofSensor(sensor: Sensor, places: Places): Mapping {
  const { kind: role, unit, holdOut, face, weak } = sensor;
  const place = places.wireframe
    ? { site: { ...siteFields(sensor), face, weak } }
    : { position: positionAmong(places, sensor) };
  return { role, ...place, unit, holdOut, sensor };
}

function ofLoad(load: Load, places: Places): Mapping {
  const place =
    isPointForce(load) && !places.wireframe
      ? { position: hasNoPlace(load) ? undefined : positionAmong(places, load) }
      : { site: siteFields(load) };
  return { role: isGround(load) ? 'ground' : 'force', ...place, unit: load.unit, load };
}

const EXPORTED = /^(?:(held-out )?(reading of)|true) (.*?)(?: \([^(),]*\))?$/s;

/** Of the histories that the lab writes, the readings are sensors, and the true loads are to compare with. */
function exported(channel: ChannelSummary, places: Places, open: Scenario): Mapping {
  const [, heldOut, isReading, label] = EXPORTED.exec(ownName(channel)) ?? [];
  if (isReading) {
    const sensor = open.sensors.find((one) => outputLabel(places, one) === label);
    const asRead = sensor && { ...sensor, scale: undefined, delay: undefined, unit: undefined };
    const mapping = asRead ? ofSensor(asRead, places) : guessed(channel, places);
    return { ...mapping, holdOut: Boolean(heldOut) };
  }
  const load = open.loads.find((one) => loadLabel(places, one) === label);
  if (load) return ofLoad({ ...load, signal: undefined, unit: undefined }, places);
  return /^(?:force|ground) /.test(label ?? '') ? guessed(channel, places) : { role: 'unused' };
}

/**
 * As the `mapped` study has them, or else a proposal from each column's unit and heading. The `open`
 * study knows the names in its own exports.
 */
export function firstMappings(
  channels: ChannelSummary[],
  places: Places,
  mapped?: Scenario,
  open?: Scenario,
): Mapping[] {
  const isExport = channels.some((channel) => ownName(channel).startsWith('reading of '));
  return channels.map((channel): Mapping => {
    if (!mapped)
      return open && isExport ? exported(channel, places, open) : guessed(channel, places);
    const readsIt = ({ column }: Sensor | Load): boolean =>
      column !== undefined && channelNamed(channels, column) === channel;
    const [sensor, load] = [mapped.sensors.find(readsIt), mapped.loads.find(readsIt)];
    if (sensor) return ofSensor(sensor, places);
    return load ? ofLoad(load, places) : { role: 'unused' };
  });
}
