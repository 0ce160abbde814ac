import type { JSX, ReactNode } from 'react';
import { beamOf } from '../../../kinds/beam/kind';
import type { BeamSupport } from '../../../kinds/beam/mesh';
import type { BeamSpec } from '../../../kinds/beam/schema';
import { Check } from '../../controls/Check';
import { Choice, optionsOf } from '../../controls/Choice';
import { Fold } from '../../controls/Fold';
import { IconButton } from '../../controls/Icon';
import { NumberField } from '../../controls/NumberField';
import { REMOVE_HEAD, Table } from '../../controls/Table';
import { edit, useScenario } from '../../state/study';
import { setLength, setSegments, setSupportKind, SUPPORT_KINDS, supportKindOf } from './edits';

const change = (work: (beam: BeamSpec) => unknown): boolean =>
  edit((draft) => work(draft.structure as BeamSpec));

const SECTION = [
  { name: 'bendingStiffness', label: 'Bending stiffness', head: 'EI', unit: 'N·m²' },
  { name: 'massPerLength', label: 'Mass per length', head: 'Mass', unit: 'kg/m' },
  { name: 'fibre', label: 'Centre to surface', head: 'To surface', unit: 'm' },
] as const;

/** A list of supports, masses or segments, with a row for each. */
function Parts({
  title,
  noun,
  head,
  rows,
  fewest = 0,
  onAdd,
  onRemove,
  children,
}: {
  title: string;
  noun: string;
  head: string[];
  rows: ReactNode[][];
  fewest?: number;
  onAdd(): unknown;
  onRemove(index: number): unknown;
  children?: ReactNode;
}): JSX.Element {
  return (
    <div className="wide">
      <Fold title={title} summary={String(rows.length)}>
        <Table label={title} head={[...head, REMOVE_HEAD]}>
          {rows.map((cells, i) => (
            <tr key={i}>
              {cells.map((cell, j) => (
                <td key={j}>{cell}</td>
              ))}
              <td>
                <IconButton
                  icon="close"
                  label={`Remove ${noun} ${i + 1}`}
                  disabled={rows.length <= fewest}
                  onClick={() => onRemove(i)}
                />
              </td>
            </tr>
          ))}
        </Table>
        {children}
        <button onClick={onAdd}>Add a {noun}</button>
      </Fold>
    </div>
  );
}

/** The far end if it is free, or else the middle of the longest span. */
function roomForSupport({ length, supports }: BeamSpec): number {
  const places = supports.map(({ x }) => x).sort((a, b) => a - b);
  if (!places.includes(length)) return length;
  const spans = places.map((x, i) => [places[i - 1] ?? 0, x]);
  const [from, to] = spans.reduce((a, b) => (b[1] - b[0] > a[1] - a[0] ? b : a));
  return (from + to) / 2;
}

function Springs({ support, index }: { support: BeamSupport; index: number }): JSX.Element | null {
  const { stiffness, rotationalStiffness } = support;
  if (!stiffness && !rotationalStiffness) return null;
  const set = (springs: Partial<BeamSupport>): boolean =>
    change(({ supports }) => Object.assign(supports[index], springs));
  return (
    <div className="fields">
      {stiffness && (
        <NumberField
          wide
          label={`Stiffness of support ${index + 1}`}
          unit="N/m"
          above={0}
          value={stiffness}
          onChange={(value) => set({ stiffness: value })}
        />
      )}
      <NumberField
        wide
        optional
        label={`Rotational stiffness of support ${index + 1}`}
        unit="N·m/rad"
        placeholder="turns freely"
        above={0}
        value={rotationalStiffness}
        onChange={(value) => set({ rotationalStiffness: value })}
      />
    </div>
  );
}

function Supports({ beam }: { beam: BeamSpec }): JSX.Element {
  return (
    <Parts
      title="Supports"
      noun="support"
      head={['At (m)', 'Kind']}
      fewest={1}
      rows={beam.supports.map((support, i) => [
        <NumberField
          key="x"
          bare
          label={`Place of support ${i + 1}`}
          least={0}
          most={beam.length}
          value={support.x}
          onChange={(value) => change(({ supports }) => (supports[i].x = value))}
        />,
        <Choice
          key="kind"
          bare
          label={`Kind of support ${i + 1}`}
          value={supportKindOf(support)}
          options={optionsOf(SUPPORT_KINDS)}
          onChange={(kind) => change((draft) => setSupportKind(draft, i, kind))}
        />,
      ])}
      onAdd={() =>
        change(({ supports }) => supports.push({ x: roomForSupport(beam), kind: 'pinned' }))
      }
      onRemove={(i) => change(({ supports }) => supports.splice(i, 1))}
    >
      {beam.supports.map((support, i) => (
        <Springs key={i} support={support} index={i} />
      ))}
    </Parts>
  );
}

function Masses({ beam }: { beam: BeamSpec }): JSX.Element {
  const { masses = [], length } = beam;
  const set = (list: BeamSpec['masses']): boolean => change((draft) => (draft.masses = list));
  const names = { x: 'Place', mass: 'Size', inertia: 'Rotary inertia' };
  // A tenth of the beam's own.
  const usual = +((beamOf(beam).segments[0].massPerLength * length) / 10).toPrecision(2);
  return (
    <Parts
      title="Point masses"
      noun="mass"
      head={['At (m)', 'Mass (kg)', 'Inertia (kg·m²)']}
      rows={masses.map((one, i) =>
        optionsOf(names).map(([name, label]) => (
          <NumberField
            key={name}
            bare
            label={`${label} of mass ${i + 1}`}
            least={0}
            most={name === 'x' ? length : undefined}
            value={one[name] ?? 0}
            onChange={(value) => set(masses.with(i, { ...one, [name]: value }))}
          />
        )),
      )}
      onAdd={() => set([...masses, { x: length / 2, mass: usual }])}
      onRemove={(i) => set(masses.toSpliced(i, 1))}
    />
  );
}

function Segments({ beam }: { beam: BeamSpec }): JSX.Element {
  const { segments } = beamOf(beam);
  const set = (list: typeof segments): boolean => change((draft) => setSegments(draft, list));
  const last = segments[segments.length - 1];
  const startOf = (i: number): number => segments[i - 1]?.end ?? 0;
  const properties = SECTION.filter(({ name }) => last[name] !== undefined);
  return (
    <Parts
      title="Segments"
      noun="segment"
      head={['To (m)', ...properties.map(({ head, unit }) => `${head} (${unit})`)]}
      fewest={1}
      rows={segments.map((segment, i) => [
        <NumberField
          key="end"
          bare
          label={`End of segment ${i + 1}`}
          disabled={segment === last}
          above={startOf(i)}
          most={segments[i + 1]?.end}
          value={segment.end}
          onChange={(end) => set(segments.with(i, { ...segment, end }))}
        />,
        ...properties.map(({ name, label }) => (
          <NumberField
            key={name}
            bare
            label={`${label} of segment ${i + 1}`}
            above={0}
            value={segment[name]}
            onChange={(value) => set(segments.with(i, { ...segment, [name]: value }))}
          />
        )),
      ])}
      onAdd={() =>
        set(
          segments.toSpliced(-1, 0, {
            ...last,
            end: (startOf(segments.length - 1) + last.end) / 2,
          }),
        )
      }
      onRemove={(i) => set(segments.toSpliced(i, 1))}
    />
  );
}

export default function BeamFields(): JSX.Element | null {
  const { structure: beam } = useScenario();
  if (beam.kind !== 'beam') return null;
  return (
    <>
      <NumberField
        wide
        label="Length"
        unit="m"
        help="What is on the beam keeps its share of the way along."
        above={0}
        value={beam.length}
        onChange={(length) => edit((draft) => setLength(draft, length))}
      />
      {SECTION.map(({ name, label, unit }) => {
        const values = beam[name];
        return (
          <NumberField
            key={name}
            {...{ label, unit }}
            above={0}
            placeholder={Array.isArray(values) ? 'varies' : undefined}
            value={Array.isArray(values) ? undefined : values}
            onChange={(value) => change((draft) => (draft[name] = value))}
          />
        );
      })}
      <NumberField
        optional
        label="Young's modulus"
        unit="GPa"
        above={0}
        value={beam.modulus && beam.modulus / 1e9}
        onChange={(value) => change((draft) => (draft.modulus = value && value * 1e9))}
      />
      <Check
        label="Draw it upright"
        checked={beamOf(beam).upright}
        onChange={(upright) => change((draft) => (draft.upright = upright))}
      />
      <Supports beam={beam} />
      <Masses beam={beam} />
      <Segments beam={beam} />
    </>
  );
}
