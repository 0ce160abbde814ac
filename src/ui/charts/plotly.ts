import type * as Plotly from 'plotly.js';
import type { Figure } from './figure';
import { legendOf } from './Legend';
import { toPlotly } from './to-plotly';

/** Plotly is most of the page's weight, so it loads after the controls have shown. */
export async function loadPlotly(): Promise<typeof Plotly> {
  return (await import('plotly.js-cartesian-dist-min')).default;
}

export const PLOT_CONFIG: Partial<Plotly.Config> = {
  displaylogo: false,
  showSendToCloud: false,
  showTips: false,
  doubleClick: 'reset',
  modeBarButtons: [['zoom2d', 'pan2d', 'resetScale2d']],
};

/** A journal's full text width at 96 dpi is about 700 pixels. The PNG has four times as many. */
const PRINT_WIDTH = 720;

/** On white whatever the theme, as a data address. */
export async function figureImage(figure: Figure, format: 'svg' | 'png'): Promise<string> {
  const size = { width: PRINT_WIDTH, height: 260 + 130 * figure.panels.length };
  const plot = toPlotly(figure, 'light', { ...size, legend: legendOf(figure) });
  return (await loadPlotly()).toImage(plot, { format, ...size, scale: format === 'png' ? 4 : 1 });
}
