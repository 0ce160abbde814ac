export type Unit = 'm' | 'm/s' | 'm/s2' | 'N';

export type Quantity = 'displacement' | 'velocity' | 'acceleration' | 'force';

/** One evenly sampled history in a file. What the file does not say is null. */
export interface Channel {
  name: string;
  /** In `unit` where that is known, else as written. A missing sample is NaN. */
  values: Float64Array;
  /** Seconds. */
  step: number | null;
  unit: Unit | null;
  /** What the file says was measured, which it may do without giving a unit. */
  quantity?: Quantity;
}

export interface RecordFile {
  /** The format's name, for people. */
  format: string;
  channels: Channel[];
  /** What was done to the data that the user should know, in whole sentences. */
  notes: string[];
}
