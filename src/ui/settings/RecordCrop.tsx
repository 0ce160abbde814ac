import type { JSX } from 'react';
import { InputError } from '../../errors';
import { channelNamed } from '../../formats/channel-names';
import { loadChannel } from '../../studies/prepare/inputs/channels';
import type { ChannelSummary } from '../../studies/present/inspect';
import { useTask } from '../bridge/use-task';
import { Choice } from '../controls/Choice';
import { NumberField } from '../controls/NumberField';
import { edit, useStudy } from '../state/study';
import { type Crop, faultOfCrop, fromFirstSample, onClock, spanOf } from '../uploads/crop';
import { setField, type SignalProps } from './signal-fields';

/** Undefined while the file is being read, and null if it cannot be. `alike` are those in its unit. */
function useChannel({ load, signal }: SignalProps<'record'>): {
  channel?: ChannelSummary | null;
  alike: ChannelSummary[];
} {
  const { file, table, channel: named } = signal;
  const bytes = useStudy(({ files }) => files[file]);
  const { status, value } = useTask('files/identify', [file, bytes, { kind: 'record', table }], {
    when: Boolean(bytes),
  });
  if (status === 'running') return { alike: [] };
  const isRead = status === 'done' && value?.kind === 'record';
  if (!isRead || (named !== undefined && !channelNamed(value.channels, named)))
    return { channel: null, alike: [] };
  const channel = loadChannel(value, load, named);
  return { channel, alike: value.channels.filter(({ unit }) => unit === channel.unit) };
}

/** The channel of a load's record that is used, and the part of it, on the record's own clock. */
export function RecordCrop(props: SignalProps<'record'>): JSX.Element {
  const { index, signal } = props;
  const { channel, alike } = useChannel(props);
  const span = channel && spanOf([channel], signal.step);
  const origin = span?.origin ?? 0;
  const crop = channel === undefined ? {} : onClock(signal, origin);
  const set = (changes: Crop): boolean => {
    const fault = span && faultOfCrop({ ...crop, ...changes }, span);
    if (fault) throw new InputError(fault);
    const stored = fromFirstSample({ ...crop, ...changes }, origin);
    return edit((draft) => Object.assign(draft.loads[index].signal ?? {}, stored));
  };
  const field = { unit: 's', disabled: channel === undefined };
  return (
    <>
      {channel && alike.length > 1 && (
        <Choice
          label="Record's channel"
          value={channel.name}
          options={alike.map(({ name }) => [name, name])}
          onChange={(name) => setField(index, 'channel', name)}
        />
      )}
      <NumberField
        {...field}
        optional
        label="Record from"
        help="Where the study starts, on the record's clock."
        value={crop.start}
        onChange={(start) => set({ start })}
      />
      <NumberField
        {...field}
        optional
        label="Record to"
        help="Where it ends."
        value={crop.end}
        onChange={(end) => set({ end })}
      />
    </>
  );
}
