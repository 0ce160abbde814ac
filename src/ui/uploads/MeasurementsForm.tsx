import { type JSX, useState } from 'react';
import { METHODS } from '../../estimators/methods';
import type { Scenario } from '../../scenario/schema';
import type { LoadPosition } from '../../structure/structure';
import { Check } from '../controls/Check';
import { Choice, optionsOf } from '../controls/Choice';
import { NumberField, readNumber } from '../controls/NumberField';
import { Table } from '../controls/Table';
import { TextField } from '../controls/TextField';
import { unpinParameters } from '../state/edits';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import {
  firstMapping,
  loadsIn,
  type Mapping,
  obstacleIn,
  type Role,
  ROLE_UNITS,
  sensorsIn,
} from './column-mapping';
import { Confirm } from './Confirm';
import {
  ChannelPreview,
  heldUnit,
  type RecordUpload,
  TimingFields,
  UnitChoice,
} from './record-fields';

const ROLES: Record<Role, string> = {
  unused: 'Not used',
  displacement: 'Displacement',
  velocity: 'Velocity',
  acceleration: 'Acceleration',
  force: 'Force, to compare with',
  ground: 'Ground motion, to compare with',
};

type Conditioning = Omit<NonNullable<Scenario['measurements']>, 'file' | 'band'> & {
  low?: number;
  high?: number;
};

function ColumnRow({
  channel,
  mapping,
  onChange,
  onFocus,
}: {
  channel: RecordUpload['channels'][number];
  mapping: Mapping;
  onChange(changes: Partial<Mapping>): void;
  onFocus(): void;
}): JSX.Element {
  const { name, unit } = channel;
  const { role } = mapping;
  const held = heldUnit(channel);
  const roles = optionsOf(ROLES).filter(
    ([one]) => one === 'unused' || !held || ROLE_UNITS[one] === held,
  );
  return (
    <tr onFocus={onFocus}>
      <th scope="row">{name}</th>
      <td>
        <Choice
          bare
          label={`Role of ${name}`}
          value={role}
          options={roles}
          onChange={(chosen) => onChange({ role: chosen, unit: undefined })}
        />
      </td>
      <td>
        {role !== 'unused' && role !== 'ground' && (
          <NumberField
            bare
            optional
            label={`Place of ${name}`}
            whole
            least={1}
            value={mapping.at}
            onChange={(at) => onChange({ at })}
          />
        )}
      </td>
      <td>
        {unit ? (
          <span className="unit">as stated</span>
        ) : (
          role !== 'unused' && (
            <UnitChoice
              bare
              label={`Unit of ${name}`}
              needed={ROLE_UNITS[role]}
              value={mapping.unit}
              onChange={(chosen) => onChange({ unit: chosen })}
            />
          )
        )}
      </td>
      <td>
        {!['unused', 'force', 'ground'].includes(role) && (
          <Check
            bare
            label={`Hold out ${name}`}
            checked={mapping.holdOut}
            onChange={(holdOut) => onChange({ holdOut })}
          />
        )}
      </td>
    </tr>
  );
}

/** Maps the columns of a record to sensors, so that the study runs on measured data. */
export function MeasurementsForm({ upload }: { upload: RecordUpload }): JSX.Element {
  const scenario = useScenario();
  const points = useResults((state) => state.outline?.points ?? 1);
  const { name: file, channels } = upload;
  const earlier = scenario.measurements?.file === file ? scenario.measurements : undefined;
  const [mappings, setMappings] = useState(
    channels.map((channel) =>
      firstMapping(channel, earlier ? scenario : { sensors: [], loads: [] }),
    ),
  );
  const [conditioning, setConditioning] = useState<Conditioning>({
    ...earlier,
    low: earlier?.band?.[0],
    high: earlier?.band?.[1],
  });
  const [unmeasured, setUnmeasured] = useState(
    earlier || loadsIn(channels, mappings, []).length === 0
      ? scenario.loads.filter(({ column }) => !earlier || !column).map(({ at = 1 }) => at)
      : [],
  );
  const [previewed, setPreviewed] = useState(0);
  const condition = (changes: Conditioning): void =>
    setConditioning({ ...conditioning, ...changes });

  const { low, high, step, start, end, removeMean } = conditioning;
  const loads = loadsIn(channels, mappings, unmeasured);
  const obstacles = [
    obstacleIn(channels, mappings, points),
    loads.length === 0 && 'Say where the load acts.',
    !channels[0].step && !step && 'Give the time step: the file does not say.',
    low !== undefined && high === undefined && 'Give the upper edge of the band too.',
  ];
  const change = (draft: Scenario): void => {
    const band: [number, number] | undefined = high === undefined ? undefined : [low ?? 0, high];
    Object.assign(draft, {
      measurements: { file, step, start, end, removeMean, band },
      sensors: sensorsIn(channels, mappings),
      loads,
    });
    if (earlier) return;
    draft.time.hold = 'linear';
    unpinParameters(draft);
    // Without a window of its own, a smoother that can use the whole recording does.
    for (const estimator of draft.estimators)
      if (METHODS[estimator.method].window === 'lag-or-record') delete estimator.window;
  };
  const positionsIn = (text: string): LoadPosition[] =>
    text
      .split(/[\s,]+/)
      .filter(Boolean)
      .map((part) =>
        /^g/i.test(part) ? 'ground' : readNumber(part, { whole: true, least: 1, most: points }),
      );

  return (
    <>
      <ChannelPreview upload={upload} index={previewed} timing={conditioning} />
      <Table label="Columns" head={['Column', 'Holds', 'Floor or point', 'Unit', 'Hold out']}>
        {channels.map((channel, i) => (
          <ColumnRow
            key={channel.name}
            channel={channel}
            mapping={mappings[i]}
            onFocus={() => setPreviewed(i)}
            onChange={(changes) => setMappings(mappings.with(i, { ...mappings[i], ...changes }))}
          />
        ))}
      </Table>
      <div className="fields four">
        <TimingFields channel={channels[0]} timing={conditioning} onChange={condition} />
        <NumberField
          optional
          label="Band from"
          unit="Hz"
          least={0}
          placeholder="no filter"
          value={low}
          onChange={(value) => condition({ low: value })}
        />
        <NumberField
          optional
          label="Band to"
          unit="Hz"
          above={0}
          placeholder="no filter"
          value={high}
          onChange={(value) => condition({ high: value })}
        />
        <TextField
          wide
          label="Unmeasured loads act at"
          help='Floors or points, or "ground".'
          placeholder="nowhere else"
          value={unmeasured.join(', ')}
          onCommit={(text) => setUnmeasured(positionsIn(text))}
        />
        <Check
          label="Remove each column's mean"
          help="Accelerations are taken as absolute. Noise levels come from the likelihood."
          checked={removeMean ?? true}
          onChange={(checked) => condition({ removeMean: checked })}
        />
      </div>
      <Confirm
        label="Use as measurements"
        uploads={[upload]}
        obstacle={obstacles.find(Boolean) || undefined}
        change={change}
      />
    </>
  );
}
