import type { Data, Layout, LayoutAxis } from 'plotly.js';
import { sum } from '../../linalg/vector';
import type { Theme } from '../state/theme';
import type { Axis, Figure, Panel, Series } from './figure';
import { laneLines } from './lane-label';
import { GRID_INK, MUTED_INK, PAPER_INK, TRUTH_INK } from './palette';
import { bandTrace, flaggedTrace, heatTrace, laneTrace, lineTrace, plain } from './plotly-traces';

/** Pixels, by which the time cursor is laid over the plot. */
export const MARGIN = { l: 66, r: 10, t: 22, b: 36 };
const PANEL_GAP = 26;
/** Pixels: about what a letter of a title takes, and a row of the legend in an exported figure. */
const [LETTER, LEGEND_ROW] = [6.6, 22];
const FONT = 'Inter Variable, Helvetica, Arial, sans-serif';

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
  { label, log, whole, ticks, range }: Axis,
  values: ArrayLike<number | null>[],
  theme: Theme,
): Partial<LayoutAxis> {
  return {
    title: { text: plain(label), standoff: 5, font: { size: 12 } },
    type: log ? 'log' : 'linear',
    range: range && (log ? range.map(Math.log10) : [...range]),
    autorange: !range,
    gridcolor: GRID_INK[theme],
    zeroline: false,
    dtick: whole ? 1 : undefined,
    ...(ticks && {
      tickvals: ticks.map(([value]) => value),
      ticktext: ticks.map(([, text]) => plain(text)),
    }),
    exponentformat: 'power',
    minexponent: 4,
    hoverformat: '.4~g',
    tickfont: { size: 11 },
    ...(log && logTicks(values)),
  };
}

function yAxis(panel: Panel, theme: Theme, height: number): Partial<LayoutAxis> {
  const { series, stacked, log } = panel;
  const usual = axis(
    panel,
    series.flatMap(({ y, spread = [] }) => [y, ...spread]),
    theme,
  );
  if (!stacked) return { ...usual, ...(log ? {} : { nticks: 5 }) };
  return {
    ...usual,
    range: [-0.6, series.length - 0.4],
    autorange: false,
    fixedrange: true,
    showgrid: false,
    tickvals: series.map((_, lane) => lane),
    ticktext: series.map(({ name }) =>
      laneLines(name, height / series.length)
        .map(plain)
        .join('<br>'),
    ),
  };
}

/** The heading and the title, or only what fits of them. */
function titleText({ heading, title = '' }: Panel, width: number): string {
  if (!heading) return `<b>${plain(title)}</b>`;
  const fits = LETTER * (heading.length + title.length + 2) < width;
  const brief = fits ? heading : heading.split(' ')[0];
  return title ? `<b>${plain(brief)}</b>\u2002${plain(title)}` : `<b>${plain(heading)}</b>`;
}

/** Each panel's bottom and top, as shares of the plot's height. */
function domainsOf(panels: Panel[], plotHeight: number): [number, number][] {
  const gap = PANEL_GAP / plotHeight;
  const heights = panels.map(({ height = 1 }) => height);
  const unit = (1 - gap * (panels.length - 1)) / sum(heights);
  return heights.map((height, i) => {
    const top = 1 - i * gap - unit * sum(heights.slice(0, i));
    return [Math.max(0, top - unit * height), top];
  });
}

/** On the page the legend is HTML, so `legend` is for a figure that has to stand alone. */
export function toPlotly(
  figure: Figure,
  theme: Theme,
  { width, height, legend }: { width: number; height: number; legend?: Series[] },
): { data: Data[]; layout: Partial<Layout> } {
  const { panels, heatMap, shaded } = figure;
  const legendLength = sum((legend ?? []).map(({ name }) => 45 + LETTER * name.length));
  const margin = { ...MARGIN, t: MARGIN.t + LEGEND_ROW * Math.ceil(legendLength / (0.8 * width)) };
  const plotHeight = height - margin.t - margin.b;
  const domains = domainsOf(panels, plotHeight);
  const suffix = (panel: number): string => (panel === 0 ? '' : String(panel + 1));

  const traces = panels.flatMap(({ series, stacked }, panel) => {
    const bands = series
      .filter((one) => (one.deviation ?? one.spread) && one.role !== 'behind' && !one.bandHidden)
      .map((one) => bandTrace(one, theme));
    const lines = series.map((one, lane) => ({
      ...(stacked ? laneTrace(one, lane, theme) : lineTrace(one, theme)),
      showlegend: legend?.includes(one) ?? false,
      legendrank: legend?.indexOf(one),
    }));
    const flags = series.flatMap((one, lane) => flaggedTrace(one, lane, theme));
    return [...bands, ...lines, ...flags].map(
      (trace) => ({ ...trace, yaxis: `y${suffix(panel)}` }) as Data,
    );
  });
  const yAxes = panels.map((panel, i) => [
    `yaxis${suffix(i)}`,
    { ...yAxis(panel, theme, plotHeight * (domains[i][1] - domains[i][0])), domain: domains[i] },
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
    margin,
    font: { family: FONT, size: 12, color: MUTED_INK[theme] },
    paper_bgcolor: PAPER_INK[theme],
    plot_bgcolor: PAPER_INK[theme],
    showlegend: legend !== undefined,
    legend: {
      ...{ orientation: 'h', x: 0, y: 1, xref: 'container', yref: 'container', yanchor: 'top' },
      traceorder: 'normal',
      font: { color: TRUTH_INK[theme] },
    },
    modebar: { bgcolor: PAPER_INK[theme], color: MUTED_INK[theme], activecolor: TRUTH_INK[theme] },
    hovermode: heatMap || panels[0]?.series.some(({ labels }) => labels) ? 'closest' : 'x',
    uirevision: figure.revision ?? figure.title,
    annotations: panels.map((panel, i) => ({
      name: panel.title ?? '',
      text: titleText(panel, width),
      xref: 'paper',
      yref: 'paper',
      x: 0,
      y: domains[i][1],
      xanchor: 'left',
      yanchor: 'bottom',
      xshift: -MARGIN.l,
      yshift: 2,
      showarrow: false,
      font: { size: 12.5, color: TRUTH_INK[theme] },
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
