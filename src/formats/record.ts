export type Unit = 'm' | 'm/s' | 'm/s2' | 'N';

export type Quantity = 'displacement' | 'velocity' | 'acceleration' | 'force';

/** One evenly sampled history in a file. What the file does not say is null. */
export interface Channel {
  name: string;
  /** In `unit` where that is known, else as written. A missing sample is NaN. */
  values: Float64Array;
  /** Seconds. */
  step: number | null;
  /** The time of the first sample on the file's own clock, in seconds. Absent where that is 0. */
  start?: number;
  /** Where the file dates its samples: the Unix time, in seconds, at which its clock reads 0. */
  epoch?: number;
  /** In a set of files: the one that it came from. */
  file?: string;
  /** What earlier releases called it, where that differs. Stored scenarios still do. */
  formerly?: { name: string; file?: string };
  unit: Unit | null;
  /** A unit that the file gives, but that is none of ours, such as µε or V. */
  writtenUnit?: string;
  /** What the file says was measured, which it may do without giving a unit. */
  quantity?: Quantity;
}

export interface RecordFile {
  /** The format's name, for people. */
  format: string;
  channels: Channel[];
  /** What was done to the data that the user should know, in whole sentences. */
  notes: string[];
  /** For a plain table: how its layout was understood. */
  layout?: UnderstoodLayout;
}

/** The user's word on a plain table, where the guess is wrong. Rows and columns count from 1. */
export interface TableLayout {
  /** Of a workbook, by name. */
  sheet?: string;
  headingRow?: number | 'none';
  unitRow?: number | 'none';
  /** The first row of samples. */
  firstRow?: number;
  /** By number, by heading, or 'none'. */
  timeColumn?: number | string;
}

export interface UnderstoodLayout {
  sheet?: string;
  headingRow: number | null;
  unitRow: number | null;
  firstRow: number;
  /** The columns that the channels take their times from. */
  timeColumns: number[];
  /** Each row is a channel, and `firstRow` is the first of those. */
  channelsInRows?: true;
}
