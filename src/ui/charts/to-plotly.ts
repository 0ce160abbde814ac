import type { Data, Layout, LayoutAxis } from 'plotly.js';
import type { Theme } from '../state/theme';
import type { Axis, Figure, HeatMap, Series } from './figure';
import { GRID_INK, MUTED_INK, PAPER_INK, TRUTH_INK } from './palette';

/** Pixels, by which the time cursor is laid over the plot. Only the top grows, for a long legend. */
export const MARGIN = { l: 70, r: 14, t: 50, b: 44 };
const PANEL_GAP = 30;
/** In a chart narrower than this, the titles start over the axis's labels, so that long ones fit. */
const NARROW = 480;
/** Pixels: about what a legend's entry takes, and the room under the legend for a panel's title. */
const LEGEND = { swatch: 45, letter: 7.5, clearance: 26 };
const FONT = 'Inter Variable, Helvetica, Arial, sans-serif';

/** Plotly reads tags and entities in its text, and a user's names must stay text. */
const plain = (text: string): string =>
  text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');

const withGaps = (values: ArrayLike<number | null>): (number | null)[] =>
  Array.from(values, (value) => (Number.isFinite(value) ? value : null));

function bandTrace(
  { x, y, deviation = [], centred, ink, name }: Series,
  yaxis: string,
  theme: Theme,
): Data {
  const edge = (sign: number): number[] =>
    Array.from(y, (value, i) => (centred ? 0 : Number(value)) + 2 * sign * deviation[i]);
  return {
    type: 'scatter',
    mode: 'none',
    x: [...Array.from(x), ...Array.from(x).reverse()],
    y: [...edge(1), ...edge(-1).reverse()],
    yaxis,
    name: `${plain(name)} ±2σ`,
    legendgroup: name,
    showlegend: false,
    fill: 'toself',
    fillcolor: `${ink[theme]}24`,
    hoverinfo: 'skip',
  };
}

function lineTrace(
  { x, y, ink, name, style = 'line', labels, faint }: Series,
  yaxis: string,
  theme: Theme,
): Partial<Data> {
  const color = ink[theme];
  return {
    type: 'scatter',
    mode: style === 'points' ? 'markers' : style === 'marked' ? 'lines+markers' : 'lines',
    x: Array.from(x),
    y: withGaps(y),
    yaxis,
    name: plain(name),
    legendgroup: name,
    opacity: faint ? 0.3 : 1,
    text: labels?.map(plain),
    line: {
      color,
      width: style === 'line' ? (ink === TRUTH_INK ? 0.9 : 1.5) : 1.8,
      dash: style === 'dashed' ? 'dash' : 'solid',
    },
    marker: {
      color,
      size: style === 'points' ? 11 : 6,
      line: { color: PAPER_INK[theme], width: style === 'points' ? 1.5 : 0 },
    },
  };
}

function heatTrace({ x, y, values, range, label }: HeatMap): Data {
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

/** Plotly's own ticks crowd a log axis of a few decades with bare digits. */
function logTicks(values: ArrayLike<number | null>[]): Partial<LayoutAxis> {
  let [low, high] = [Infinity, 0];
  for (const list of values) {
    for (const value of Array.from(list)) {
      if (value && value > 0) [low, high] = [Math.min(low, value), Math.max(high, value)];
    }
  }
  const decades = Math.log10(high / low);
  if (!(decades > 0.6)) return {};
  if (decades > 3) return { dtick: Math.ceil(decades / 5) };
  return { dtick: 'D2', tickformat: low >= 1e-4 && high < 1e5 ? '.1~r' : '.0e' };
}

function axis(
  { label, log, whole, range }: Axis,
  values: ArrayLike<number | null>[],
  theme: Theme,
): Partial<LayoutAxis> {
  return {
    title: { text: plain(label), standoff: 8, font: { size: 12 } },
    type: log ? 'log' : 'linear',
    range: range && (log ? range.map(Math.log10) : [...range]),
    autorange: !range,
    gridcolor: GRID_INK[theme],
    zeroline: false,
    dtick: whole ? 1 : undefined,
    exponentformat: 'power',
    minexponent: 4,
    hoverformat: '.4~g',
    tickfont: { size: 11 },
    ...(log && logTicks(values)),
  };
}

/** One row fits in the top margin. More rows stand on the plot, so that Plotly widens the margin. */
function legendPlace(names: string[], width: number, plotHeight: number): Layout['legend'] {
  const length = names.reduce((sum, name) => sum + LEGEND.swatch + LEGEND.letter * name.length, 0);
  return length > width - MARGIN.l - MARGIN.r
    ? { y: 1 + LEGEND.clearance / plotHeight, xref: 'paper', yref: 'paper', yanchor: 'bottom' }
    : { y: 1, xref: 'container', yref: 'container', yanchor: 'top' };
}

export function toPlotly(
  figure: Figure,
  theme: Theme,
  { width, height }: { width: number; height: number },
): { data: Data[]; layout: Partial<Layout> } {
  const { panels, heatMap, shaded } = figure;
  const plotHeight = height - MARGIN.t - MARGIN.b;
  const gap = PANEL_GAP / plotHeight;
  const share = (1 + gap) / panels.length;
  const suffix = (panel: number): string => (panel === 0 ? '' : String(panel + 1));
  const listed = new Set<string>();

  const traces = panels.flatMap(({ series }, panel) => {
    const yaxis = `y${suffix(panel)}`;
    const bands = series
      .filter(({ deviation, faint, bandHidden }) => deviation && !faint && !bandHidden)
      .map((one) => bandTrace(one, yaxis, theme));
    const lines = series.map((one) => {
      const showlegend = !listed.has(one.name);
      listed.add(one.name);
      return { ...lineTrace(one, yaxis, theme), showlegend } as Data;
    });
    return [...bands, ...lines];
  });
  const yAxes = panels.map((panel, i) => [
    `yaxis${suffix(i)}`,
    {
      ...axis(
        panel,
        panel.series.map(({ y }) => y),
        theme,
      ),
      domain: [Math.max(0, 1 - (i + 1) * share + gap), 1 - i * share],
      ...(panel.log ? {} : { nticks: panels.length > 2 ? 5 : 8 }),
    },
  ]);
  const layout: Partial<Layout> = {
    ...Object.fromEntries(yAxes),
    xaxis: {
      ...axis(
        figure.x,
        panels.flatMap(({ series }) => series.map(({ x }) => x)),
        theme,
      ),
      anchor: `y${suffix(panels.length - 1)}`,
    },
    margin: MARGIN,
    font: { family: FONT, size: 12, color: MUTED_INK[theme] },
    paper_bgcolor: PAPER_INK[theme],
    plot_bgcolor: PAPER_INK[theme],
    showlegend: true,
    legend: {
      orientation: 'h',
      x: 0,
      ...legendPlace([...listed], width, plotHeight),
      traceorder: 'reversed',
      font: { color: TRUTH_INK[theme] },
    },
    modebar: { bgcolor: PAPER_INK[theme], color: MUTED_INK[theme], activecolor: TRUTH_INK[theme] },
    hovermode: heatMap || panels[0]?.series.some(({ labels }) => labels) ? 'closest' : 'x',
    uirevision: figure.revision ?? figure.title,
    annotations: panels.map(({ title = '' }, i) => ({
      text: plain(title),
      ...{
        xref: 'paper',
        yref: 'paper',
        x: 0,
        y: 1 - i * share,
        xanchor: 'left',
        yanchor: 'bottom',
      },
      ...(width < NARROW && { xshift: -MARGIN.l, yshift: 4 }),
      showarrow: false,
      font: { size: 12.5, weight: 600, color: TRUTH_INK[theme] },
    })),
    shapes: shaded
      ? [
          {
            type: 'rect',
            yref: 'paper',
            x0: shaded[0],
            x1: shaded[1],
            y0: 0,
            y1: 1,
            fillcolor: `${MUTED_INK[theme]}30`,
            line: { width: 0 },
            layer: 'below',
          },
        ]
      : [],
  };
  return { data: heatMap ? [heatTrace(heatMap), ...traces] : traces, layout };
}
