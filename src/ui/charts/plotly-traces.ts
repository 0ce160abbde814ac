import type { Data } from 'plotly.js';
import { peak } from '../../linalg/vector';
import type { Theme } from '../state/theme';
import type { HeatMap, Series } from './figure';
import { FAULT_INK, PAPER_INK } from './palette';

const WIDTHS = { truth: 5.5, front: 1.5, behind: 1 };
const BEHIND_OPACITY = 0.5;
/** Of the distance between stacked series, to each side. */
const LANE_REACH = 0.55;

/** Plotly reads tags and entities in its text, and a user's names must stay text. */
export const plain = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

const withGaps = (values: ArrayLike<number | null>): (number | null)[] =>
  Array.from(values, (value) => (Number.isFinite(value) ? value : null));

export function bandTrace(
  { x, y, deviation = [], spread, centred, ink, name, id }: Series,
  theme: Theme,
): Partial<Data> {
  const edge = (sign: number): number[] =>
    Array.from(y, (value, i) => (centred ? 0 : Number(value)) + 2 * sign * deviation[i]);
  const [lower, upper] = spread ?? [edge(-1), edge(1)];
  const extent = spread ? 'range' : '±2σ';
  return {
    type: 'scatter',
    mode: 'none',
    x: [...Array.from(x), ...Array.from(x).reverse()],
    y: [...upper, ...lower.toReversed()],
    name: `${plain(name)} ${extent}`,
    ...{ meta: id && `${id} ${extent}` },
    legendgroup: name,
    showlegend: false,
    fill: 'toself',
    fillcolor: `${ink[theme]}26`,
    hoverinfo: 'skip',
  };
}

export function lineTrace(
  { x, y, ink, name, id, style = 'line', labels, role, hidden }: Series,
  theme: Theme,
): Partial<Data> {
  const color = ink[theme];
  const loose = style === 'points' || style === 'dots' || style === 'ring';
  return {
    type: 'scatter',
    mode: loose ? 'markers' : style === 'marked' ? 'lines+markers' : 'lines',
    x: Array.from(x),
    y: withGaps(y),
    name: plain(name),
    ...{ meta: id },
    legendgroup: name,
    visible: !hidden,
    opacity: role === 'behind' ? BEHIND_OPACITY : 1,
    text: labels?.map(plain),
    line: {
      color,
      width: role ? WIDTHS[role] : style === 'line' ? 1.5 : 1.8,
      dash: style === 'dashed' ? 'dash' : 'solid',
    },
    marker: {
      color,
      size: style === 'points' ? 11 : style === 'dots' ? 3 : 6,
      line: { color: PAPER_INK[theme], width: style === 'points' ? 1.5 : 0 },
    },
    ...(style === 'ring' && {
      marker: { color, size: 18, symbol: 'circle-open', line: { width: 2 } },
      hoverinfo: 'skip',
    }),
  };
}

const laneScale = ({ y }: Series): number => LANE_REACH / (peak(Array.from(y, Number)) || 1);

/** Scaled to its own peak, about the height `lane`. The pointer still reads its real values. */
export function laneTrace(series: Series, lane: number, theme: Theme): Partial<Data> {
  const values = withGaps(series.y);
  const scale = laneScale(series);
  return {
    ...lineTrace(
      { ...series, y: values.map((value) => (value === null ? null : lane + scale * value)) },
      theme,
    ),
    line: { color: series.ink[theme], width: 0.9 },
    customdata: values,
    hovertemplate: `%{customdata:.3~g} ${plain(series.unit ?? '')}<extra></extra>`,
  } as Partial<Data>;
}

export function flaggedTrace(series: Series, lane: number, theme: Theme): Partial<Data>[] {
  const { flagged, name } = series;
  if (!flagged) return [];
  const scale = laneScale(series);
  const trace: Partial<Data> = {
    type: 'scatter',
    mode: 'markers',
    x: Array.from(flagged.x),
    y: Array.from(flagged.y, (value) => lane + scale * Number(value)),
    name: `${plain(name)}, taken out`,
    showlegend: false,
    marker: { color: FAULT_INK[theme], size: 5, symbol: 'x' },
    hovertemplate: 'taken out<extra></extra>',
  };
  return [trace];
}

export function heatTrace({ x, y, values, range, label }: HeatMap): Data {
  return {
    type: 'heatmap',
    x,
    y,
    z: values,
    zmin: range[0],
    zmax: range[1],
    colorscale: 'Viridis',
    reversescale: true,
    hoverinfo: 'x+y+z',
    colorbar: { title: { text: label, side: 'right' }, thickness: 12, outlinewidth: 0 },
  };
}
