// What a calibration found of a frame's storeys, in words.
import { slotName } from '../../../scenario/sensors';
import { QUANTITIES } from '../../../structure/quantities';
import type { StoreyGroup } from '../../calibration/groups';
import type { Undetermined } from '../../calibration/undetermined';
import { numbered, percent } from './calibration';

const storeysNamed = (storeys: number[]): string => numbered('storey', storeys);
const asSubject = (storeys: number[]): string => numbered('Storey', storeys);
const isJoint = ({ storeys }: StoreyGroup): boolean => storeys.length > 1;

function weakAlone(groups: StoreyGroup[]): string[] {
  if (groups.length === 0) return [];
  const weakest = Math.min(...groups.map(({ factor }) => factor));
  const verb =
    groups.length > 1
      ? 'stand out as weaker than the rest, with as little as'
      : 'stands out as weaker than the rest, with';
  return [
    `${asSubject(groups.flatMap(({ storeys }) => storeys))} ${verb} ${percent(weakest)} of the stiffness that was believed.`,
  ];
}

/** A storey is named alone only where it can be told from its neighbours. */
export function weakenedReasons(groups: StoreyGroup[]): string[] {
  const weak = groups.filter(({ weakened }) => weakened);
  const joint = weak
    .filter(isJoint)
    .map(
      ({ storeys, factor }) =>
        `${asSubject(storeys)} together stand out as weaker than the rest, with ${percent(factor)} of the stiffness that was believed. The fit cannot say which of them is at fault.`,
    );
  return [...weakAlone(weak.filter((group) => !isJoint(group))), ...joint];
}

/** A weakened group has a sentence of its own. */
export function groupsReason(groups: StoreyGroup[]): string | false {
  const joint = groups.filter((group) => isJoint(group) && group.determined && !group.weakened);
  const findings = joint.map(
    ({ storeys, factor }) => `${percent(factor)} in ${storeysNamed(storeys)}`,
  );
  return (
    joint.length > 0 &&
    `Storeys that the fit cannot tell apart are taken together. Against what was believed, their stiffness is ${findings.join('; ')}.`
  );
}

export function undeterminedReason(
  { storeys, sensor, cured = [] }: Undetermined,
  groups: StoreyGroup[],
): string {
  const knownTogether = groups.some(
    (group) =>
      isJoint(group) && group.determined && group.storeys.some((one) => storeys.includes(one)),
  );
  const singly = knownTogether ? (storeys.length > 1 ? ' one by one' : ' by itself') : '';
  const vague = `These sensors cannot determine the stiffness of ${storeysNamed(storeys)}${singly}.`;
  if (!sensor) return `${vague} No one sensor would: it takes several, or a livelier recording.`;
  const { name } = QUANTITIES[sensor.kind].sensor;
  const all = storeys.length > 1 ? 'them' : 'it';
  return `${vague} Adding ${name} on floor ${sensor.at} (${slotName(sensor)}) would determine ${cured.length < storeys.length ? storeysNamed(cured) : all}.`;
}
