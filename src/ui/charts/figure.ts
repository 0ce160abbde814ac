// What a chart shows, apart from how it is drawn. The same figure gives the plot, its table and its export.
import type { Ink } from './palette';

export interface Series {
  name: string;
  /** An estimator's label, or `truth`. */
  id?: string;
  /** The truth is a wide pale line. One estimate lies over it, and the rest show only where they leave it. */
  role?: 'truth' | 'front' | 'behind';
  /** Its place in the legend. Otherwise the one that is drawn last comes first. */
  rank?: number;
  /** For a stacked series. */
  unit?: string;
  /** For a stacked series: points that are flagged in its lane. */
  flagged?: Pick<Series, 'x' | 'y'>;
  ink: Ink;
  x: ArrayLike<number>;
  /** Null or NaN leaves a gap. */
  y: ArrayLike<number | null>;
  /** One standard deviation. The band is twice this. */
  deviation?: ArrayLike<number>;
  /** The least and the most at each x, drawn as a band. */
  spread?: [least: number[], most: number[]];
  /** The band lies about zero, not about the line. */
  centred?: boolean;
  /** It is then in the legend and the table alone. */
  hidden?: boolean;
  /** The deviation is then given in the table alone. */
  bandHidden?: boolean;
  /** A ring picks out a point of another series, and leaves the pointer to that one. */
  style?: 'line' | 'dashed' | 'marked' | 'points' | 'dots' | 'ring';
  /** Shown with each point under the pointer. */
  labels?: string[];
}

export interface Axis {
  label: string;
  log?: boolean;
  /** Ticks at whole numbers only. */
  whole?: boolean;
  /** Named places, in the place of numbers. */
  ticks?: (readonly [value: number, text: string])[];
  range?: [number, number];
}

export interface Panel extends Axis {
  /** Written above the panel. */
  title?: string;
  /** Goes before the title, to give the panel's part in a story. */
  heading?: string;
  /** Each series gets a lane and a scale of its own, the first one lowest. */
  stacked?: boolean;
  /** Its share of the height, where another panel's is 1. */
  height?: number;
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
