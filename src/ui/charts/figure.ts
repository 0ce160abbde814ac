// What a chart shows, apart from how it is drawn. The same figure gives the plot, its table and its export.
import type { Ink } from './palette';

export interface Series {
  name: string;
  ink: Ink;
  x: ArrayLike<number>;
  /** Null or NaN leaves a gap. */
  y: ArrayLike<number | null>;
  /** One standard deviation. The band is twice this. */
  deviation?: ArrayLike<number>;
  /** The band lies about zero, not about the line. */
  centred?: boolean;
  /** For a series that would otherwise hide the rest. */
  faint?: boolean;
  /** The deviation is then given in the table alone. */
  bandHidden?: boolean;
  style?: 'line' | 'dashed' | 'marked' | 'points';
  /** Shown with each point under the pointer. */
  labels?: string[];
}

export interface Axis {
  label: string;
  log?: boolean;
  /** Ticks at whole numbers only. */
  whole?: boolean;
  range?: [number, number];
}

export interface Panel extends Axis {
  /** Written above the panel. */
  title?: string;
  series: Series[];
}

/** Values on a grid, for the first panel. */
export interface HeatMap {
  label: string;
  x: number[];
  y: number[];
  /** A row for each y. */
  values: (number | null)[][];
  /** The [x, y, value] that the grid was painted from. */
  samples: (number | null)[][];
  range: [number, number];
}

export interface Figure {
  title: string;
  x: Axis;
  panels: Panel[];
  heatMap?: HeatMap;
  /** A stretch of x to shade. */
  shaded?: [number, number];
  /** The user's zoom lasts while this stays the same. */
  revision?: string;
}
