// Writes a framework as tables in one CSV file, which reads back the same.
import { AXES } from '../../structure/direction';
import { JOINT_FREEDOMS } from '../../structure/wireframe';
import { type CsvCell, guarded, toCsv } from '../csv';
import type { TabledFramework, TabledNode } from './framework-tables';
import type { TabledMember } from './tables/members';
import type { TabledSection } from './tables/sections';

type Column<Item> = [heading: string, cell: (item: Item) => CsvCell];

/** A column with nothing in it is left out. */
function table<Item>(items: Item[], columns: Column<Item>[]): CsvCell[][] {
  const filled = columns.filter(([, cell]) => items.some((item) => cell(item) !== undefined));
  return [
    [],
    filled.map(([heading]) => heading),
    ...items.map((item) => filled.map(([, cell]) => cell(item))),
  ];
}

const nodeColumns = (plane?: boolean): Column<TabledNode>[] => [
  ['node', ({ name }) => guarded(name)],
  ...AXES.map((axis): Column<TabledNode> => [
    `${axis} (m)`,
    (node) => (plane && axis === 'y' ? node.y || undefined : (node[axis] ?? 0)),
  ]),
  ['fixed', ({ fixed = [] }) => fixed.join(' ')],
  ['mass (kg)', ({ mass }) => mass],
  ...JOINT_FREEDOMS.map((freedom): Column<TabledNode> => [
    `spring ${freedom} (${freedom.length > 1 ? 'Nm/rad' : 'N/m'})`,
    ({ springs }) => springs?.[freedom],
  ]),
];

const MEMBER_COLUMNS: Column<TabledMember>[] = [
  ['member', ({ name }) => guarded(name)],
  ...(['from', 'to', 'section'] as const).map((field): Column<TabledMember> => [
    field,
    (one) => guarded(one[field]),
  ]),
  ['kind', ({ kind = 'beam' }) => kind],
  ...AXES.map((axis, i): Column<TabledMember> => [`up ${axis}`, ({ up }) => up?.[i]]),
  ['divisions', ({ divisions }) => divisions],
  ['factor', ({ factor }) => factor],
  ['group', ({ group }) => guarded(group)],
];

const SECTION_HEADINGS: Record<keyof TabledSection, string> = {
  modulus: 'modulus (Pa)',
  density: 'density (kg/m3)',
  area: 'area (m2)',
  inertia: 'inertia (m4)',
  weakInertia: 'weak inertia (m4)',
  torsion: 'torsion (m4)',
  shearModulus: 'shear modulus (Pa)',
  fibre: 'fibre (m)',
  weakFibre: 'weak fibre (m)',
};

const SECTION_COLUMNS: Column<[string, TabledSection]>[] = [
  ['section', ([name]) => guarded(name)],
  ...Object.entries(SECTION_HEADINGS).map(([field, heading]): Column<[string, TabledSection]> => [
    heading,
    ([, section]) => section[field as keyof TabledSection],
  ]),
];

export const frameworkCsv = ({ plane, nodes, members, sections }: TabledFramework): string =>
  toCsv([
    ['plane', plane ? 'yes' : 'no'],
    ...table(nodes, nodeColumns(plane)),
    ...table(members, MEMBER_COLUMNS),
    ...table(Object.entries(sections), SECTION_COLUMNS),
  ]);
