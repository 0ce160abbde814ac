// What a calibration found of a framework's members, groups and sections, in words.
import { listed } from '../../../messages';
import type { Sensor } from '../../../scenario/schema';
import { slotName } from '../../../scenario/sensors';
import type { Part } from '../../../structure/parts';
import type { Change, PartsSummary, Unseen } from '../../calibration/parts/found';
import { TEST_LOSS } from '../../calibration/parts/showing';
import { percent } from './calibration';

const MOST_NAMED = 30;
const MOST_WITH_FIGURES = 4;
const NOTABLE_SCATTER = 0.02;

const capital = (text: string): string => text[0].toUpperCase() + text.slice(1);
const stiffness = (factor: number): string => `${+(100 * factor).toFixed(factor < 0.1 ? 1 : 0)} %`;

function shortList(names: string[]): string {
  const more = names.length - MOST_NAMED;
  return listed(more > 1 ? [...names.slice(0, MOST_NAMED), `${more} more`] : names);
}

const membersNamed = (names: string[]): string =>
  `member${names.length > 1 ? 's' : ''} ${shortList(names)}`;

/** "member U3L4", or "the group “diagonals”". */
const partName = ({ kind, name }: Part): string =>
  kind === 'member' ? `member ${name}` : `the ${kind} “${name}”`;

const partsNamed = (parts: Part[]): string =>
  parts.every(({ kind }) => kind === 'member')
    ? membersNamed(parts.map(({ name }) => name))
    : shortList(parts.map(partName));

const gaugeNamed = (sensor: Sensor): string =>
  `a strain gauge on member ${sensor.member} (${slotName(sensor)})`;

function alone({ parts: [part], weakened }: Change, rest: number): string {
  const [subject, own] = [capital(partName(part)), stiffness(part.factor)];
  const others = `The rest has ${stiffness(rest)}.`;
  return weakened
    ? `${subject} stands out as weaker than the rest, with ${own} of the stiffness that was believed. ${others}`
    : `${subject} has ${own} of the stiffness that was believed. ${others}`;
}

function alike({ parts, weakened, sensor, cured = [] }: Change): string {
  const needed =
    parts.length > MOST_WITH_FIGURES
      ? `the first with ${stiffness(parts[0].factor)} of its stiffness`
      : `with ${listed(parts.map(({ factor }) => stiffness(factor)))} of their stiffness`;
  const what = weakened
    ? 'Stiffness has been lost'
    : 'The stiffness differs from what was believed';
  const doubt = `${what}, but these sensors cannot say where: ${partsNamed(parts)} explain the readings alike, ${needed}. The model takes the first, which is the likeliest.`;
  if (!sensor)
    return `${doubt} Of the strain gauges that were tried, no one would tell them apart.`;
  const told =
    cured.length === parts.length
      ? 'tell them apart'
      : `show whether it is ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(cured)}`;
  return `${doubt} Adding ${gaugeNamed(sensor)} would ${told}.`;
}

function unseenReason({ members, shownByOwn, sensor, cured = [] }: Unseen): string {
  const where = (names: string[]): string =>
    names.length < members.length
      ? `in ${shortList(names)}`
      : members.length > 1
        ? 'in any of them'
        : 'there';
  const others = shownByOwn.filter((name) => !cured.includes(name));
  const isRest = others.length + cured.length === members.length;
  return [
    `These sensors could miss a loss of ${percent(TEST_LOSS)} in ${membersNamed(members)}.`,
    sensor && `Adding ${gaugeNamed(sensor)} would show it ${where(cured)}.`,
    others.length > 0 &&
      `In ${isRest && others.length > 1 ? 'each of the others' : shortList(others)}, a strain gauge on the member itself would.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const OTHER_CAUSES =
  'The misfit that is left is more than noise, so the model has other faults too. A wrong mass or support can look like a change in a member.';

/** `isRough` says that the fit leaves more than noise. */
export function partsReasons(summary: PartsSummary, isRough: boolean): string[] {
  const { changes, restFactor, scatter, parts, unseen, untested } = summary;
  const tested = parts.filter(({ kind }) => kind === 'member').length;
  const isClear =
    tested > 0 && !changes.some((change) => change.parts.some(({ kind }) => kind === 'member'));
  return [
    ...changes.map((change) =>
      change.parts.length > 1 ? alike(change) : alone(change, restFactor),
    ),
    changes.length > 0 && isRough && OTHER_CAUSES,
    scatter >= NOTABLE_SCATTER &&
      `The members seem to stray from the model by about ${percent(scatter)} each. The fit changes a few parts to make up for that, and names only what stands out from it.`,
    isClear &&
      `No single member differs clearly from the rest${unseen || untested || changes.length > 0 ? '' : `, and a loss of ${percent(TEST_LOSS)} in any one would have shown`}.`,
    untested &&
      `Of the ${tested + untested} members, the ${tested} likeliest were tested one by one.`,
    unseen && unseenReason(unseen),
  ].filter((sentence) => typeof sentence === 'string');
}
