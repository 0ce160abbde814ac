// Small pieces of a report's wording.
import type { MethodId } from '../../../estimators/methods/traits';
import { fieldName, type Message, worded } from '../../../messages';
import { lastPosition } from '../../../structure/geometry';
import type { SensorKind } from '../../../structure/quantities';
import { sensorName, sentenceCase, theMethodOf } from '../labels';
import type { Outline } from '../views/outline';

export const present = (texts: (string | false | undefined | null | 0)[]): string[] =>
  texts.filter((text): text is string => Boolean(text));

export const plural = (kind: SensorKind): string => `${sensorName(kind).toLowerCase()}s`;

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** Such as "14 nodes and 25 members". */
export function extentOf(outline: Outline): string {
  const { wireframe, scale, points } = outline;
  if (wireframe)
    return `${counted(wireframe.joints.length, 'node')} and ${counted(wireframe.members.length, 'member')}`;
  return scale.continuous ? `${lastPosition(outline)} m long` : counted(points, scale.noun);
}

/** With methods by their names, and not their ids. */
export const inClientWords = (message: Message): string =>
  worded(message, (one, before) => {
    if ('field' in one) return fieldName(one.field);
    const name = theMethodOf(one.method as MethodId);
    return before === '' || before.endsWith('. ') ? sentenceCase(name) : name;
  });
