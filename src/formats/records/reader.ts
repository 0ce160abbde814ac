import type { Channel, RecordFile } from '../record';

export type Reading = Omit<RecordFile, 'format'>;

/** A text format with a layout of its own. `lines[i]` is line i + 1 of the file. */
export interface RecordReader {
  /** The format's name, for people. */
  name: string;
  /** Tells the format from the first lines of a file. */
  recognises(head: string): boolean;
  /** Adds to `notes` what the user should know. */
  read(lines: string[], notes: string[]): Channel[];
}

/** A format that may have binary data between its lines. */
export interface MixedReader extends Omit<RecordReader, 'read'> {
  readBytes(bytes: Uint8Array, notes: string[]): Channel[];
}
