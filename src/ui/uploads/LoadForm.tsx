import { type JSX, useState } from 'react';
import type { Scenario, Signal } from '../../scenario/schema';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { leaveMeasurements, moveLoad } from '../state/edits';
import { useResults } from '../state/results';
import { useScenario, useView } from '../state/study';
import { Confirm } from './Confirm';
import {
  ChannelPreview,
  heldUnit,
  type RecordUpload,
  TimingFields,
  UnitChoice,
} from './record-fields';

type Choices = Omit<Signal & { kind: 'record' }, 'kind' | 'file' | 'channel'>;

/** Uses one channel of a record as a load. */
export function LoadForm({ upload }: { upload: RecordUpload }): JSX.Element {
  const { loads } = useScenario();
  const { load: chosenLoad = 1 } = useView();
  const points = useResults((state) => state.outline?.points ?? 1);
  const { name: file, channels } = upload;
  const earlier = loads
    .map(({ signal }) => signal)
    .find((signal) => signal?.kind === 'record' && signal.file === file) as
    (Signal & { kind: 'record' }) | undefined;
  const [index, setIndex] = useState(
    Math.max(
      0,
      channels.findIndex(({ name }) => name === earlier?.channel),
    ),
  );
  const [choices, setChoices] = useState<Choices>(earlier ?? {});
  const [asForce, setAsForce] = useState(
    loads.some(({ signal, at }) => signal === earlier && at !== 'ground'),
  );
  const [point, setPoint] = useState(
    loads.map(({ at }) => at).find((at) => at !== 'ground') ?? points,
  );
  const choose = (changes: Choices): void => setChoices({ ...choices, ...changes });

  const channel = channels[index];
  const needed = heldUnit(channel) ?? (asForce ? 'N' : 'm/s2');
  const at = needed === 'N' ? point : 'ground';
  const obstacles = [
    needed !== 'N' &&
      needed !== 'm/s2' &&
      `This channel holds a ${needed === 'm' ? 'displacement' : 'velocity'}. A load must be a ground acceleration or a force.`,
    !channel.unit && !choices.unit && 'Choose the unit: the file does not say.',
    !channel.step && !choices.step && 'Give the time step: the file does not say.',
  ];
  const change = (draft: Scenario): void => {
    leaveMeasurements(draft);
    const there = draft.loads.findIndex((load) => load.at === at);
    const target = there >= 0 ? there : Math.min(chosenLoad, draft.loads.length) - 1;
    moveLoad(draft, target, at);
    draft.loads[target].signal = {
      ...choices,
      kind: 'record',
      file,
      channel: channels.length > 1 ? channel.name : undefined,
    };
    delete draft.time.duration;
  };
  return (
    <>
      <ChannelPreview upload={upload} index={index} timing={choices} />
      <div className="fields four">
        {channels.length > 1 && (
          <Choice
            label="Channel"
            value={index}
            options={channels.map(({ name }, i) => [i, name])}
            onChange={(i) => (setIndex(i), choose({ unit: undefined }))}
          />
        )}
        {!heldUnit(channel) && (
          <Choice
            label="It is"
            value={needed}
            options={[
              ['m/s2', 'Ground acceleration'],
              ['N', 'A force'],
            ]}
            onChange={(unit) => (setAsForce(unit === 'N'), choose({ unit: undefined }))}
          />
        )}
        {!channel.unit && (
          <UnitChoice
            label="Unit"
            needed={needed}
            value={choices.unit}
            onChange={(unit) => choose({ unit })}
          />
        )}
        {needed === 'N' && (
          <NumberField
            label="Acts at"
            whole
            least={1}
            most={points}
            value={point}
            onChange={setPoint}
          />
        )}
        <TimingFields channel={channel} timing={choices} onChange={choose} />
        <NumberField
          optional
          label="Scale by"
          placeholder="1"
          value={choices.scale}
          onChange={(scale) => choose({ scale })}
        />
      </div>
      <Confirm
        label="Use as the load"
        uploads={[upload]}
        obstacle={obstacles.find(Boolean) || undefined}
        change={change}
      />
    </>
  );
}
