// The records that were dropped together, as one list of channels.
import { namedInSet } from '../../formats/channel-names';
import { delaysOf } from '../../formats/clock/align';
import type { ChannelSummary } from '../../studies/present/inspect';
import type { Upload } from '../../studies/present/views/uploads';

export type RecordUpload = Upload & { kind: 'record' };

export interface SetChannel extends ChannelSummary {
  upload: RecordUpload;
  /** Its name within its own file. */
  ownName: string;
  sketch: [number, number][];
}

/** With the names and the delays that a run on all these files gives them. */
export function channelsIn(uploads: RecordUpload[]): SetChannel[] {
  const files = uploads.map((upload) => ({
    file: upload.name,
    channels: upload.channels.map((channel, i) => ({
      ...channel,
      upload,
      ownName: channel.name,
      sketch: upload.sketches[i],
    })),
  }));
  const channels = files.length > 1 ? namedInSet(files) : files[0].channels;
  const delays = delaysOf(channels);
  return channels.map((channel, i) => ({ ...channel, delay: Number(delays[i].toFixed(6)) }));
}
