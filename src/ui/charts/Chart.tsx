import type * as Plotly from 'plotly.js';
import { type JSX, type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { create } from 'zustand';
import { Dialog } from '../controls/Dialog';
import { Loading } from '../controls/Loading';
import { report } from '../state/notices';
import { useTheme } from '../state/theme';
import type { Figure } from './figure';
import { FigureTable } from './FigureTable';
import { Legend } from './Legend';
import { loadPlotly, PLOT_CONFIG } from './plotly';
import { toPlotly } from './to-plotly';
import { leaveSwipesToPage } from './touch';

/** The figure on the page, for the exports. */
export const useShownFigure = create<{ figure?: Figure }>(() => ({}));

interface ChartProps {
  figure: Figure;
  /** Dims the chart while its replacement is on the way. */
  stale?: boolean;
  onPick?(point: { x: number; y: number; series: string; index: number }): void;
  /** Undefined when the user resets the zoom. */
  onZoom?(range: [number, number] | undefined): void;
  /** Makes the legend's estimates into buttons. */
  onChoose?(id: string): void;
  /** Lets the chart be short, to share its panel with a table. */
  compact?: boolean;
  overlay?: ReactNode;
  /** Remarks and controls for the line under the chart. */
  children?: ReactNode;
}

export function Chart({
  figure,
  stale,
  compact,
  onPick,
  onZoom,
  onChoose,
  overlay,
  children,
}: ChartProps): JSX.Element {
  const element = useRef<HTMLDivElement>(null);
  const [plotly, setPlotly] = useState<typeof Plotly>();
  const [size, setSize] = useState<{ width: number; height: number }>();
  const [tabulated, setTabulated] = useState(false);
  const theme = useTheme();
  const empty = figure.panels.every(({ series }) => series.length === 0);

  const picked = useEffectEvent(({ points: [point] }: Plotly.PlotMouseEvent) =>
    onPick?.({
      x: Number(point.x),
      y: Number(point.y),
      series: point.data.legendgroup,
      index: point.pointIndex,
    }),
  );
  const relaid = useEffectEvent((changes: Plotly.PlotRelayoutEvent) => {
    const [from, to] = [changes['xaxis.range[0]'], changes['xaxis.range[1]']];
    if (from !== undefined && to !== undefined) onZoom?.([Number(from), Number(to)]);
    else if ('xaxis.range' in changes || 'xaxis.autorange' in changes) onZoom?.(undefined);
  });

  useEffect(() => {
    const plot = element.current as HTMLDivElement;
    const observer = new ResizeObserver(([{ contentRect }]) => {
      const [width, height] = [Math.floor(contentRect.width), Math.floor(contentRect.height)];
      setSize((old) => (old?.width === width && old.height === height ? old : { width, height }));
    });
    observer.observe(plot);
    const loaded = loadPlotly();
    loaded.then(setPlotly, report);
    return () => {
      observer.disconnect();
      useShownFigure.setState({ figure: undefined });
      loaded.then(({ purge }) => purge(plot), report);
    };
  }, []);

  useEffect(() => leaveSwipesToPage(element.current as HTMLDivElement), []);

  useEffect(() => {
    useShownFigure.setState({ figure: figure.panels.length > 0 ? figure : undefined });
    if (!plotly || !size?.height || !element.current) return;
    const first = !('on' in element.current);
    const { data, layout } = toPlotly(figure, theme, size);
    plotly.react(element.current, data, { ...layout, ...size }, PLOT_CONFIG).then((plot) => {
      if (!first) return;
      plot.on('plotly_click', (event) => picked(event));
      plot.on('plotly_relayout', (event) => relaid(event));
    }, report);
  }, [plotly, figure, theme, size]);

  return (
    <figure className={`chart${onChoose ? ' story' : ''}`} aria-label={figure.title}>
      <Legend figure={figure} onChoose={onChoose} />
      <div
        className={`chart-area${stale ? ' stale' : ''}`}
        style={{ minHeight: compact ? 190 : 60 + 82 * Math.max(3, figure.panels.length) }}
      >
        <div ref={element} className="plot" style={{ opacity: empty ? 0 : 1 }} />
        {(!plotly || (stale && empty)) && <Loading />}
        {overlay}
      </div>
      <div className="chart-footer">
        {children}
        <button className="quiet" onClick={() => setTabulated(true)}>
          Show the numbers
        </button>
      </div>
      {tabulated && (
        <Dialog title={figure.title} onClose={() => setTabulated(false)}>
          <FigureTable figure={figure} />
        </Dialog>
      )}
    </figure>
  );
}
