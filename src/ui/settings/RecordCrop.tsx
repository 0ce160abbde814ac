import { type JSX, useEffect, useEffectEvent, useState } from 'react';
import { InputError } from '../../errors';
import type { Load, Signal } from '../../scenario/schema';
import { loadChannel } from '../../studies/prepare/inputs/channels';
import type { ChannelSummary } from '../../studies/present/inspect';
import type { Upload } from '../../studies/present/views/uploads';
import { LANES } from '../bridge/use-task';
import { NumberField } from '../controls/NumberField';
import { edit, useStudy } from '../state/study';
import { type Crop, faultOfCrop, fromFirstSample, onClock, spanOf } from '../uploads/crop';

type RecordSignal = Signal & { kind: 'record' };

/** Undefined while the file is being read, and null if it cannot be. */
function useChannel(
  { at }: Load,
  { file, table, channel }: RecordSignal,
): ChannelSummary | null | undefined {
  const bytes = useStudy(({ files }) => files[file]);
  const key = JSON.stringify([at, table, channel]);
  const [found, setFound] = useState<{
    key: string;
    bytes: Uint8Array;
    channel: ChannelSummary | null;
  }>();
  const read = useEffectEvent(async () => {
    const upload = (await LANES.uploads.ask(async (lab) =>
      lab.identifyUpload(file, bytes, { kind: 'record', table }),
    )) as Upload;
    return upload.kind === 'record' ? loadChannel(upload, { at }, channel) : null;
  });
  useEffect(() => {
    let wanted = true;
    void (bytes ? read() : Promise.resolve(null))
      .catch(() => null)
      .then((one) => wanted && setFound({ key, bytes, channel: one }));
    return () => void (wanted = false);
  }, [key, bytes]);
  return found?.key === key && found.bytes === bytes ? found.channel : undefined;
}

/** The part of a load's record that is used, on the record's own clock. */
export function RecordCrop({
  index,
  load,
  signal,
}: {
  index: number;
  load: Load;
  signal: RecordSignal;
}): JSX.Element {
  const channel = useChannel(load, signal);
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
