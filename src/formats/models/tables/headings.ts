// What the headings of tables of nodes, members and sections may be.
import { JOINT_FREEDOMS, type JointFreedom } from '../../../structure/wireframe';
import type { Cell } from '../../table/cells';
import { plainHeading } from '../table';
import {
  densityUnit,
  lengthUnit,
  massPerLengthUnit,
  massUnit,
  plainUnit,
  powerOfLength,
  pressureUnit,
  rotationalStiffnessUnit,
  sizeOfUnit,
  stiffnessUnit,
  type UnitReader,
} from '../units';

export interface Dimension {
  read: UnitReader;
  si: string;
  examples: string;
}

const LENGTH = { read: lengthUnit, si: 'm', examples: 'm, mm or in' };
const AREA = { read: powerOfLength(2), si: 'm²', examples: 'm2, cm2 or mm2' };
const INERTIA = { read: powerOfLength(4), si: 'm⁴', examples: 'm4, cm4 or mm4' };
const PRESSURE = { read: pressureUnit, si: 'Pa', examples: 'GPa, N/mm2 or ksi' };
const MASS = { read: massUnit, si: 'kg', examples: 'kg or t' };
const DENSITY = { read: densityUnit, si: 'kg/m³', examples: 'kg/m3 or kN/m3' };
const LINE_MASS = { read: massPerLengthUnit, si: 'kg/m', examples: 'kg/m' };
const SPRING = { read: stiffnessUnit, si: 'N/m', examples: 'N/m or kN/mm' };
const TURNING_SPRING = { read: rotationalStiffnessUnit, si: 'N·m/rad', examples: 'kNm/rad' };

interface Heading {
  name: RegExp;
  /** Left out, it is a name, a word or a pure number. */
  dimension?: Dimension;
}

const heading = (spellings: string, dimension?: Dimension): Heading => ({
  name: new RegExp(`^(?:${spellings})(?![\\p{L}\\d])`, 'u'),
  dimension,
});

const ID = 'id|name|label|no\\.?|nr\\.?|number|num|tag|#';
const named = (nouns: string): string => `(?:${nouns})s?(?: ?(?:${ID}))?`;
const NODE = '(?:node|joint|point)';

const end = (words: string, marks: string): Heading =>
  heading(
    named(
      `${NODE}[ -]?(?:${words}|${marks})|(?:${words}|${marks})[ -]?${NODE}|end[ -]?(?:${marks})|[njp](?:${marks})|${words}`,
    ),
  );

const coordinate = (axis: string): Heading =>
  heading(
    `(?:(?:global|coord(?:inate)?|pos(?:ition)?) ?)?(?:${axis})(?:[ -]?(?:coord(?:inate)?|pos(?:ition)?)\\.?)?`,
    LENGTH,
  );

/** As ux or u1, and rx, rot x or r1. */
function spellingsOf(freedom: JointFreedom): string {
  const [axis, number] = [freedom.at(-1), (JOINT_FREEDOMS.indexOf(freedom) % 3) + 1];
  return freedom === axis
    ? `[udt] ?${axis}|[ut]${number}`
    : `(?:r|rot|theta|θ) ?${axis}|r${number}`;
}

const HELD = 'fix(?:ed|ity)?|restrain(?:ts?|ed)|constrain(?:ts?|ed)|supports?|held|bcs?';
const forEachFreedom = <Prefix extends string>(
  prefix: Prefix,
  make: (freedom: JointFreedom, spellings: string) => Heading,
): Record<`${Prefix} ${JointFreedom}`, Heading> =>
  Object.fromEntries(
    JOINT_FREEDOMS.map((one) => [`${prefix} ${one}`, make(one, spellingsOf(one))]),
  ) as Record<`${Prefix} ${JointFreedom}`, Heading>;

const secondMoment = (axis: string): Heading => heading(`(?:i|inertia) ?${axis}{1,2}`, INERTIA);

/** The first that fits is taken. Each key serves in messages too. */
export const HEADINGS = {
  from: end('from|start|begin|first|source', '1|i|a'),
  to: end('to|end|second|target', '2|j|b'),
  node: heading(named(NODE)),
  kind: heading('(?:(?:member|element) ?)?(?:kind|type)'),
  member: heading(named('member|element|elem|bar|beam|frame|line|rod')),
  section: heading(named('(?:cross[- ]?)?section|sect?|profile|property')),
  material: heading(named('material|mat')),
  name: heading(`${ID}|unique ?name`),
  ...forEachFreedom('fixed', (one, others) =>
    heading(
      `(?:${HELD}) ?(?:in )?(?:${one}|${others})|(?:${one}|${others})[ -]?(?:${HELD})|${others}`,
    ),
  ),
  ...forEachFreedom('spring', (one, others) =>
    heading(
      `(?:springs?(?: stiffness)?|stiffness|k) ?(?:in )?(?:${one}|${others})`,
      one.length > 1 ? TURNING_SPRING : SPRING,
    ),
  ),
  support: heading(`(?:${HELD}|boundary)(?: ?(?:type|conditions?|dofs?|directions?))?`),
  x: coordinate('x'),
  y: coordinate('y'),
  z: coordinate('z|elevation|height'),
  direction: heading('direction|dir|axis|component'),
  dof: heading('dofs?'),
  'mass per length': heading(
    '(?:mass|weight) ?(?:per |/ ?)(?:unit )?(?:length|metre|meter|m)|linear mass|(?:mass|weight|m|g|w)(?= ?[([]? ?[a-z]+/(?:m|ft)[)\\]]?$)',
    LINE_MASS,
  ),
  density: heading('(?:mass )?density|dens|rho|ρ|unit (?:mass|weight)', DENSITY),
  mass: heading('(?:(?:point|lumped|nodal|added) ?)?mass|m', MASS),
  'shear modulus': heading('shear ?modulus(?:,? g(?![a-z]))?|g', PRESSURE),
  modulus: heading(
    "(?:(?:young(?:['’]?s)?|elastic|e)[ -]?)?modul(?:us)?(?: of elasticity)?(?:,? e(?![a-z]))?|young(?:['’]?s)?|e",
    PRESSURE,
  ),
  "Poisson's ratio": heading("poisson(?:['’]?s)?(?: ?ratio)?|nu|ν"),
  area: heading('(?:(?:cross[- ]?)?section(?:al)? )?area(?:,? a(?![a-z]))?|ax?', AREA),
  Ix: secondMoment('x'),
  Iy: secondMoment('y'),
  Iz: secondMoment('z'),
  'weak inertia': heading('(?:weak|minor) ?inertia|(?:i|inertia) ?(?:weak|minor|min|22?)', INERTIA),
  torsion: heading('torsion(?:al)?(?: ?const(?:ant)?)?(?:,? j(?![a-z]))?|i ?t|j', INERTIA),
  inertia: heading(
    '(?:i|inertia) ?(?:strong|major|max|33?)|(?:strong |major |moment of )?inertia(?:,? i(?![a-z]))?|second moment(?: of area)?|i',
    INERTIA,
  ),
  'weak fibre': heading('weak ?fib(?:re|er)', LENGTH),
  fibre: heading('fib(?:re|er)', LENGTH),
  'up x': heading('up ?x'),
  'up y': heading('up ?y'),
  'up z': heading('up ?z'),
  divisions: heading('divisions'),
  factor: heading('(?:stiffness )?factor'),
  group: heading('group'),
};

export type Field = keyof typeof HEADINGS;

export interface Column {
  field: Field;
  index: number;
  heading: string;
  /** Empty where there is none. */
  unit: string;
}

/** The SI value of a column's unit: 1 if it has none, and undefined if it is not known. */
export function scaleOfColumn({ field, unit }: Pick<Column, 'field' | 'unit'>): number | undefined {
  const { dimension } = HEADINGS[field];
  if (unit === '') return 1;
  return dimension && sizeOfUnit(unit, dimension.read);
}

/** Undefined for a heading that is not known. One with an unknown unit in brackets is known, and refused later. */
export function columnOf(cell: Cell, index: number): Column | undefined {
  const plain = typeof cell === 'string' ? plainHeading(cell) : '';
  let doubtful: Column | undefined;
  for (const [field, { name, dimension }] of Object.entries(HEADINGS) as [Field, Heading][]) {
    const match = name.exec(plain);
    if (!match) continue;
    const rest = plain.slice(match[0].length);
    const isBracketed = /^ ?[([].*[)\]]$/.test(rest);
    // What a name or a word has in brackets is a remark, such as (0/1).
    const unit = !dimension && isBracketed ? '' : plainUnit(rest).replace(/^-$/, '');
    const column = { field, index, heading: `${cell}`, unit };
    if (scaleOfColumn(column)) return column;
    if (isBracketed) doubtful ??= column;
  }
  return doubtful;
}
