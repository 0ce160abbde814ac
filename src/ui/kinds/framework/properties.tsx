// What can be changed of a node, a member and a section. The inspector and the tables show the same.
import type { JSX } from 'react';
import { InputError } from '../../../errors';
import {
  type FrameworkSpec,
  type MemberSpec,
  MOST_DIVISIONS,
  type NodeSpec,
  type SectionSpec,
} from '../../../kinds/framework/schema';
import { AXES, type Vector } from '../../../structure/direction';
import { JOINT_FREEDOMS, type JointFreedom } from '../../../structure/wireframe';
import { Choice, optionsOf } from '../../controls/Choice';
import type { FieldProps } from '../../controls/Field';
import { ListField } from '../../controls/ListField';
import { type Bounds, NumberField } from '../../controls/NumberField';
import { TextField } from '../../controls/TextField';
import {
  type Change,
  changeMember,
  changeNode,
  changeSection,
  renameMember,
  renameNode,
  renameSection,
} from './changes';
import { revise } from './revise';
import { rounded } from './snap';

export interface Property<Part> extends FieldProps {
  /** Left out, every part has it. */
  appliesTo?(part: Part): boolean;
  control(part: Part, field: FieldProps): JSX.Element;
}

export type NamedSection = SectionSpec & { name: string };

function text<Part>(
  field: FieldProps,
  read: (part: Part) => string | undefined,
  write: (part: Part, value: string) => Change,
): Property<Part> {
  return {
    ...field,
    control: (part, shown) => (
      <TextField
        {...shown}
        value={read(part) ?? ''}
        onCommit={(value) => revise(write(part, value))}
      />
    ),
  };
}

/** The placeholder says what an empty field stands for. Without one, it may not be empty. */
function number<Part>(
  {
    placeholder,
    whole,
    least,
    above,
    most,
    ...field
  }: FieldProps & Bounds & { placeholder?: string },
  read: (part: Part) => number | undefined,
  write: (part: Part, value?: number) => Change,
): Property<Part> {
  return {
    ...field,
    control: (part, shown) => (
      <NumberField
        {...{ ...shown, placeholder, whole, least, above, most }}
        optional={placeholder !== undefined}
        value={read(part)}
        onChange={(value?: number) => revise(write(part, value))}
      />
    ),
  };
}

const nameProperty = <Part extends { name: string }>(
  rename: (old: string, name: string) => Change,
): Property<Part> =>
  text(
    { label: 'Name' },
    ({ name }) => name,
    (part, name) => rename(part.name, name),
  );

const PLANE_FREEDOMS: readonly JointFreedom[] = ['x', 'z', 'ry'];

export const freedomsOf = ({ plane }: FrameworkSpec): readonly JointFreedom[] =>
  plane ? PLANE_FREEDOMS : JOINT_FREEDOMS;

function supports(freedoms: readonly JointFreedom[]): Property<NodeSpec> {
  const toggle = ({ name, fixed = [] }: NodeSpec, freedom: JointFreedom): Change => {
    const held = JOINT_FREEDOMS.filter((one) => fixed.includes(one) !== (one === freedom));
    return changeNode(name, { fixed: held.length > 0 ? held : undefined });
  };
  return {
    label: 'Held in',
    help: 'With r, it cannot turn about that axis.',
    control: (node, { label, bare, help }) => (
      <fieldset className="held wide">
        <legend className={bare ? 'unseen' : undefined}>{label}</legend>
        <div>
          {freedoms.map((freedom) => (
            <label key={freedom}>
              <input
                type="checkbox"
                aria-label={`${label} ${freedom}`}
                checked={node.fixed?.includes(freedom) ?? false}
                onChange={() => revise(toggle(node, freedom))}
              />
              {freedom}
            </label>
          ))}
        </div>
        {help && <p className="help">{help}</p>}
      </fieldset>
    ),
  };
}

export const nodeProperties = (spec: FrameworkSpec): Property<NodeSpec>[] => [
  nameProperty(renameNode),
  number(
    { label: 'Mass', unit: 'kg', least: 0, placeholder: 'none' },
    ({ mass }) => mass,
    ({ name }, mass) => changeNode(name, { mass }),
  ),
  ...AXES.filter((axis) => freedomsOf(spec).includes(axis)).map((axis) =>
    number<NodeSpec>(
      { label: axis, unit: 'm' },
      (node) => node[axis] ?? 0,
      (node, value) => changeNode(node.name, { [axis]: value }),
    ),
  ),
  supports(freedomsOf(spec)),
];

export function springProperty(freedom: JointFreedom): Property<NodeSpec> {
  const unit = freedom.startsWith('r') ? 'N·m/rad' : 'N/m';
  return number(
    { label: `Spring ${freedom}`, unit, least: 0, placeholder: 'none' },
    ({ springs }) => springs?.[freedom],
    ({ name, springs }, stiffness) => {
      const kept = Object.entries({ ...springs, [freedom]: stiffness }).filter(
        ([, value]) => value,
      );
      return changeNode(name, { springs: kept.length > 0 ? Object.fromEntries(kept) : undefined });
    },
  );
}

/** More sections than this are typed, since every row of a table would list them all. */
const MOST_LISTED = 200;

function sectionChoice({ sections }: FrameworkSpec): Property<MemberSpec> {
  const [field, names] = [{ label: 'Section' }, Object.keys(sections)];
  const write = ({ name }: MemberSpec, section: string): Change => changeMember(name, { section });
  if (names.length > MOST_LISTED) return text(field, ({ section }) => section, write);
  return {
    ...field,
    control: (member, shown) => (
      <Choice
        {...shown}
        value={member.section}
        options={names.map((name) => [name, name] as const)}
        onChange={(section) => revise(write(member, section))}
      />
    ),
  };
}

function asVector(values?: number[]): Vector | undefined {
  if (!values || values.length === AXES.length) return values as Vector | undefined;
  throw new InputError('Enter three numbers, for x, y and z.');
}

const isBeam = ({ kind }: MemberSpec): boolean => kind !== 'bar';

export const memberProperties = (spec: FrameworkSpec): Property<MemberSpec>[] => [
  nameProperty(renameMember),
  number(
    { label: 'Stiffness', unit: '%', above: 0 },
    ({ factor = 1 }) => 100 * factor,
    ({ name }, percent = 100) =>
      changeMember(name, { factor: percent === 100 ? undefined : rounded(percent / 100) }),
  ),
  sectionChoice(spec),
  {
    label: 'Kind',
    control: ({ name, kind = 'beam' }, field) => (
      <Choice
        {...field}
        value={kind}
        options={optionsOf({ bar: 'Bar', beam: 'Beam' })}
        onChange={(chosen) => revise(changeMember(name, { kind: chosen }))}
      />
    ),
  },
  ...(['from', 'to'] as const).map((end) =>
    text<MemberSpec>(
      { label: end === 'from' ? 'From' : 'To' },
      (member) => member[end],
      ({ name }, node) => changeMember(name, { [end]: node }),
    ),
  ),
  text(
    { label: 'Group', wide: true, help: 'A group can be calibrated as one.' },
    ({ group }) => group,
    ({ name }, group) => changeMember(name, { group: group || undefined }),
  ),
  {
    label: 'Up',
    help: 'Where its top faces, such as 0 1 0.',
    appliesTo: isBeam,
    control: ({ name, up }, field) => (
      <ListField
        {...field}
        placeholder="usual"
        value={up}
        onChange={(values) => revise(changeMember(name, { up: asVector(values) }))}
      />
    ),
  },
  {
    ...number(
      {
        label: 'Divisions',
        wide: true,
        whole: true,
        least: 1,
        most: MOST_DIVISIONS,
        placeholder: 'usual',
      },
      ({ divisions }) => divisions,
      ({ name }, divisions) => changeMember(name, { divisions }),
    ),
    appliesTo: isBeam,
  },
];

const SECTION_FIELDS: Record<keyof SectionSpec, FieldProps & Bounds & { placeholder?: string }> = {
  area: { label: 'Area', unit: 'm²', above: 0 },
  modulus: { label: 'Modulus', unit: 'Pa', above: 0 },
  density: { label: 'Density', unit: 'kg/m³', least: 0, placeholder: 'none' },
  inertia: { label: 'Inertia', unit: 'm⁴', above: 0, placeholder: 'none' },
  weakInertia: { label: 'Weak inertia', unit: 'm⁴', above: 0, placeholder: 'same' },
  torsion: { label: 'Torsion', unit: 'm⁴', least: 0, placeholder: 'none' },
  shearModulus: { label: 'Shear modulus', unit: 'Pa', above: 0, placeholder: 'usual' },
  fibre: { label: 'Fibre', unit: 'm', above: 0, placeholder: 'none' },
  weakFibre: { label: 'Weak fibre', unit: 'm', above: 0, placeholder: 'none' },
};

const OF_BARS: (keyof SectionSpec)[] = ['area', 'modulus', 'density'];

/** A bar uses only the first few. */
export const sectionNumbers = (kind: MemberSpec['kind']): Property<NamedSection>[] =>
  (kind === 'bar' ? OF_BARS : (Object.keys(SECTION_FIELDS) as typeof OF_BARS)).map((field) =>
    number(
      SECTION_FIELDS[field],
      (section) => section[field],
      ({ name }, value) => changeSection(name, { [field]: value }),
    ),
  );

export const sectionProperties = (): Property<NamedSection>[] => [
  nameProperty(renameSection),
  ...sectionNumbers('beam'),
];
