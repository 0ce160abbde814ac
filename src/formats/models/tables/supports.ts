// What a row says holds a node: a word, a list of directions, or a mark in a column for each.
import { AXES } from '../../../structure/direction';
import { JOINT_FREEDOMS, type JointFreedom } from '../../../structure/wireframe';
import { excerpt } from '../../text/excerpt';
import { plainHeading } from '../table';
import { type Orientation, uprightFreedom } from './axes';
import { columnIn, type Entry, refuse, sizeIn, textIn } from './entries';

const FREE = /^(?:|0|0\.0|no|n|false|free|none|[-–—]+)$/;
const YES = /^(?:1|1\.0|yes|y|true|fix(?:ed)?|held|x|✓)$/;

/** In the lab's axes. */
const WORDS: [RegExp, readonly JointFreedom[]][] = [
  [/^(?:fix(?:ed)?|clamp(?:ed)?|encastr[eé]|built[ -]?in|rigid|all|yes|true)$/, JOINT_FREEDOMS],
  [/^(?:pin(?:ned)?|hinged?)$/, AXES],
  [/^roll(?:er|ing)$/, ['y', 'z']],
];

/** In the table's axes. Undefined if it is no such list. */
function listedFreedoms(text: string, { plane, up }: Orientation): JointFreedom[] | undefined {
  const bare = text.replace(/[\s,;+&|/'"()[\]]|\band\b/g, '');
  if (/^(?:[udtr]?[xyz])+$/.test(bare)) return (bare.match(/r?[xyz]/g) ?? []) as JointFreedom[];
  const inPlane: JointFreedom[] = up === 'y' ? ['x', 'y', 'rz'] : ['x', 'z', 'ry'];
  const order = plane && bare.length < 6 ? inPlane : JOINT_FREEDOMS;
  // A spreadsheet writes 010 as 10, so a pair counts only if it is parted.
  const isPair = plane && bare.length === 2 && bare !== text;
  const isMarks = /^[01]+$/.test(bare) && (bare.length % 3 === 0 || isPair) && bare.length <= 6;
  return isMarks ? order.filter((_, i) => bare[i] === '1') : undefined;
}

function inWords(
  entry: Entry,
  orientation: Orientation,
  notes: Set<string>,
): readonly JointFreedom[] {
  const written = textIn(entry, 'support') ?? '';
  const text = plainHeading(written).replace(/ support$/, '');
  const [, known] = WORDS.find(([word]) => word.test(text)) ?? [];
  if (text.startsWith('roll') && known) notes.add('A roller is taken to run along x.');
  // A plane holds y, rx and rz already.
  if (known)
    return known.filter((one) => !orientation.plane || JOINT_FREEDOMS.indexOf(one) % 2 === 0);
  if (FREE.test(text)) return [];
  const listed =
    listedFreedoms(text, orientation) ??
    refuse(
      entry,
      `${excerpt(written)} is not a known support. Write fixed, pinned or roller, or list what is held, as in "x z".`,
    );
  return listed.map((freedom) => uprightFreedom(freedom, orientation));
}

function marked(entry: Entry, orientation: Orientation, notes: Set<string>): JointFreedom[] {
  const given = JOINT_FREEDOMS.filter((freedom) => columnIn(entry.table, `fixed ${freedom}`));
  // With nothing else to hold a node in place, Rx and Ry stand for restraints.
  const areRestraints =
    given.length > 1 &&
    given.every((freedom) => freedom.length > 1) &&
    !columnIn(entry.table, 'support');
  if (areRestraints)
    notes.add('Columns such as Rx were taken to hold a node along an axis, and not about it.');
  return given.flatMap((freedom) => {
    const written = textIn(entry, `fixed ${freedom}`) ?? '';
    if (FREE.test(plainHeading(written))) return [];
    if (!YES.test(plainHeading(written)))
      refuse(entry, `${excerpt(written)} does not say whether ${freedom} is held. Write 1 or 0.`);
    return uprightFreedom(areRestraints ? (freedom[1] as JointFreedom) : freedom, orientation);
  });
}

/** In the lab's axes. */
export const heldIn = (
  entry: Entry,
  orientation: Orientation,
  notes: Set<string>,
): JointFreedom[] => [...inWords(entry, orientation, notes), ...marked(entry, orientation, notes)];

export const springsIn = (entry: Entry, orientation: Orientation): [JointFreedom, number][] =>
  JOINT_FREEDOMS.flatMap((freedom): [JointFreedom, number][] => {
    const stiffness = sizeIn(entry, `spring ${freedom}`);
    return stiffness ? [[uprightFreedom(freedom, orientation), stiffness]] : [];
  });
