import type { JSX } from 'react';
import { InputError } from '../../errors';
import { channelNamed } from '../../formats/channel-names';
import { loadChannel } from '../../studies/prepare/inputs/channels';
import type { ChannelSummary } from '../../studies/present/inspect';
import { useTask } from '../bridge/use-task';
import { NumberField } from '../controls/NumberField';
import { edit, useStudy } from '../state/study';
import { type Crop, faultOfCrop, fromFirstSample, onClock, spanOf } from '../uploads/crop';
import type { SignalProps } from './signal-fields';

/** Undefined while the file is being read, and null if it cannot be. */
function useChannel({ load, signal }: SignalProps<'record'>): ChannelSummary | null | undefined {
  const { file, table, channel } = signal;
  const bytes = useStudy(({ files }) => files[file]);
  const { status, value } = useTask('files/identify', [file, bytes, { kind: 'record', table }], {
    when: Boolean(bytes),
  });
  if (status === 'running') return undefined;
  if (status !== 'done' || value?.kind !== 'record') return null;
  const isThere = channel === undefined || channelNamed(value.channels, channel);
  return isThere ? loadChannel(value, load, channel) : null;
}

/** The part of a load's record that is used, on the record's own clock. */
export function RecordCrop(props: SignalProps<'record'>): JSX.Element {
  const { index, signal } = props;
  const channel = useChannel(props);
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
