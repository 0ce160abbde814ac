// What a row of the table of load priors holds.
import type { Matrix } from '../../linalg/matrix';

/** A number that a method takes, with what the schema, the page and the tables say of it. */
export interface Parameter {
  symbol: string;
  label: string;
  unit?: string;
  help: string;
  /** Its bounds: at least, above, and at most. */
  least?: number;
  above?: number;
  most?: number;
}

/** Where a search looks, and where it starts, in decades. */
export interface Range {
  low: number;
  high: number;
  typical: number;
}

/** What a record says of a load before any fit. Ranges follow these, and so follow the units. */
export interface LoadScales {
  /** The RMS of the white load that would alone give the readings, in decades. */
  size: number;
  /** Seconds. */
  step: number;
  rows: number;
}

export interface PriorParameter extends Parameter {
  range(scales: LoadScales): Range;
}

/** z[k] = transition · z[k−1] + η[k], where the load is the first entry of z. */
export interface Process {
  transition: Matrix;
  /** The covariances of η, and of z before the first row. */
  noise: Matrix;
  initial: Matrix;
}

/** A process that adds to one load. */
export interface LoadProcess extends Process {
  load: number;
  /** For each row, a factor on the standard deviation of η. Processes may share one. */
  envelope?: ArrayLike<number>;
}

/** A kind of random process that a load may be taken for. Each load has its own values. */
export interface Prior<Name extends string = string> {
  name: string;
  /** Priors may share a parameter, by giving the same object the same name. */
  parameters: Record<Name, PriorParameter>;
  process(values: Record<Name, number>, step: number): Process;
}

export const around = (typical: number, below: number, above: number): Range => ({
  typical,
  low: typical - below,
  high: typical + above,
});

export const amplitude: PriorParameter = {
  symbol: 'σ',
  label: 'Amplitude σ',
  help: "The load's RMS, in its unit.",
  above: 0,
  range: ({ size }) => around(size - 0.3, 2.5, 3),
};

export const timeScale: PriorParameter = {
  symbol: 'ℓ',
  label: 'Time scale ℓ',
  unit: 's',
  help: 'How long it stays alike.',
  above: 0,
  range({ step, rows }) {
    const [low, high] = [Math.log10(step / 2), Math.log10((step * rows) / 2)];
    return { low, high, typical: Math.min(high, low + 1.3) };
  },
};
