// Which table a row of headings begins.
import { AXES } from '../../../structure/direction';
import { JOINT_FREEDOMS } from '../../../structure/wireframe';
import type { Cell } from '../../table/cells';
import { plainHeading } from '../table';
import { type Column, columnOf, type Field } from './headings';

export type TableKind = 'nodes' | 'supports' | 'members' | 'sections' | 'materials';

export interface Header {
  kind: TableKind;
  /** Those that this kind of table has a use for. The one that names each row is `name`. */
  columns: Column[];
}

export const FLAGS = JOINT_FREEDOMS.map((freedom) => `fixed ${freedom}` as const);
const SPRINGS = JOINT_FREEDOMS.map((freedom) => `spring ${freedom}` as const);
const OF_NODE: Field[] = ['support', ...FLAGS, ...SPRINGS, 'mass'];
const OF_MATERIAL: Field[] = ['modulus', 'density', 'shear modulus', "Poisson's ratio"];
const OF_SHAPE: Field[] = [
  'area',
  'inertia',
  'weak inertia',
  'Ix',
  'Iy',
  'Iz',
  'torsion',
  'fibre',
  'weak fibre',
  'mass per length',
];
const OF_SECTION: Field[] = [...OF_SHAPE, ...OF_MATERIAL, 'material'];
const OF_MEMBER: Field[] = [
  'section',
  'kind',
  'up x',
  'up y',
  'up z',
  'divisions',
  'factor',
  'group',
];

/** The heading that names a row of each kind of table, and the others that it reads. */
const FIELDS: Record<TableKind, [noun: Field, ...others: Field[]]> = {
  nodes: ['node', ...AXES, ...OF_NODE, 'direction', 'dof'],
  supports: ['node', ...OF_NODE],
  members: ['member', 'from', 'to', ...OF_MEMBER, ...OF_SECTION],
  sections: ['section', ...OF_SECTION],
  materials: ['material', ...OF_MATERIAL],
};

/** Whether it says what members are made of, or how nodes are held. */
export const hasProperties = ({ columns }: Header): boolean =>
  columns.some(({ field }) => [...OF_SECTION, 'section', 'support', ...FLAGS].includes(field));

/** Of a record, a modal table or a matrix, which may have nodes and coordinates too. */
const FOREIGN =
  /^(?:time|date|t$|t ?[([]m?s|(?:mode(?: ?shape)?|shape|phi|φ) ?\d|val(?:ue)?$|dof ?[12ij]$)/;

const refielded = (columns: Column[], fields: Partial<Record<Field, Field>>): Column[] =>
  columns.map((one) => ({ ...one, field: fields[one.field] ?? one.field }));

/** Without one of these, i and j may be a matrix's row and column. */
const BESIDE_ENDS: Field[] = ['member', 'name', 'section', 'kind', 'area', 'modulus'];

/** A bare i and j are a member's ends where they come before any property, and else I and J. */
function withEnds(columns: Column[]): Column[] {
  const at = columns.findIndex(
    ({ field }) => field !== 'member' && field !== 'name' && field !== 'kind',
  );
  const [i, j] = columns.slice(at, at + 2);
  const areEnds =
    columns.some(({ field }) => BESIDE_ENDS.includes(field)) &&
    j &&
    plainHeading(`${i.heading}${j.heading}`) === 'ij';
  if (!areEnds) return columns;
  return columns.with(at, { ...i, field: 'from' }).with(at + 1, { ...j, field: 'to' });
}

function kindOf(columns: Column[]): TableKind | undefined {
  const has = (...fields: Field[]): boolean => columns.some(({ field }) => fields.includes(field));
  if (has('from') && has('to')) return 'members';
  if (has('node', 'name') && has(...AXES) && !has('area', 'section')) return 'nodes';
  if (has('node') && has(...OF_NODE, 'kind')) return 'supports';
  if (has('section', 'name') && has(...OF_SHAPE)) return 'sections';
  if (has('section') && has(...OF_MATERIAL)) return 'sections';
  return has('material', 'name') && has('modulus') ? 'materials' : undefined;
}

/** `title` is what the table, its sheet or its file is called. */
export function headerOf(cells: Cell[], title: string = ''): Header | undefined {
  if (cells.some((cell) => typeof cell === 'number' || FOREIGN.test(plainHeading(cell))))
    return undefined;
  let columns = withEnds(cells.flatMap((cell, index) => columnOf(cell, index) ?? []));
  // In a table of supports, x, y and z say what is held.
  if (
    /support|restrain|constrain|boundar|fixit/i.test(title) &&
    !/node|joint|coord/i.test(title) &&
    columns.every(
      ({ field, unit }) => unit === '' && field !== 'support' && !/^fixed [xyz]/.test(field),
    )
  )
    columns = refielded(columns, { x: 'fixed x', y: 'fixed y', z: 'fixed z', name: 'node' });
  const kind = kindOf(columns);
  if (!kind) return undefined;
  if (kind === 'supports' && !columns.some(({ field }) => field === 'support'))
    columns = refielded(columns, { kind: 'support' });
  const [noun, ...others] = FIELDS[kind];
  const [name] = [noun, 'name'].flatMap((one) => columns.filter(({ field }) => field === one));
  const rest = columns.filter(({ field }) => others.includes(field));
  return { kind, columns: name ? [{ ...name, field: 'name' }, ...rest] : rest };
}
