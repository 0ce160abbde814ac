import { type JSX, useMemo } from 'react';
import { range } from '../../linalg/vector';
import { evenSample } from '../../signals/thin';
import { type Geometry, siteAt } from '../../structure/geometry';
import { shortSiteLabel } from '../../structure/labels';
import { Chart } from '../charts/Chart';
import type { Axis, Figure, Panel, Series } from '../charts/figure';
import { panelOf } from '../charts/track-panels';
import { Explained } from '../help/Term';
import { useResults } from '../state/results';
import type { TrackProps } from './props';
import { LoadChoice } from './Story';

const MOST_TICKS = 12;

interface Look {
  title: string;
  x: Axis;
  log: boolean;
  style?: Series['style'];
  remark: string;
}

const LOOKS = {
  spectra: {
    title: 'Spectra of the truth and the estimates',
    x: { label: 'Frequency (Hz)', log: true },
    log: true,
    remark:
      'Slow swings are on the left, and quick ones on the right. An estimate above the truth is amplified noise. One below it has smoothed something away.',
  },
  variance: {
    title: 'Variance against time',
    x: { label: 'Time (s)' },
    log: true,
    remark:
      'The variance is the square of the error that a method expects of itself. It levels off where the sensors suffice, and keeps rising where the estimate drifts.',
  },
  floors: {
    title: 'Error by floor',
    x: { label: 'Floor or point' },
    log: true,
    style: 'marked',
    remark:
      'Each is the RMS error as a share of the true peak. These and the error in the load add up to Σδ.',
  },
  innovations: {
    title: 'Whiteness of the innovations',
    x: { label: 'Lag (samples)' },
    log: false,
    style: 'marked',
    remark:
      'The innovations are what the model failed to predict. If it is right they are pure noise, and these lines stay near zero.',
  },
} satisfies Record<string, Look>;

/** A framework's points follow no line, so each is a mark of its own, named under the pointer. */
function byNode(geometry: Geometry, panels: Panel[]): Figure {
  const named = (series: Series): Series => ({
    ...series,
    style: 'points',
    labels: Array.from(series.x, (point) => shortSiteLabel(geometry, siteAt(geometry, point))),
  });
  const ticks = evenSample(range(geometry.nodes.length, 1), MOST_TICKS).map(
    (point) => [point, shortSiteLabel(geometry, siteAt(geometry, point))] as const,
  );
  return {
    title: 'Error by node',
    x: { label: 'Node and direction', ticks },
    panels: panels.map((panel) => ({ ...panel, series: panel.series.map(named) })),
  };
}

/** The views that draw their tracks as they come. */
export default function TrackChart({ snapshot, stale }: TrackProps): JSX.Element {
  const look: Look = LOOKS[snapshot.view as keyof typeof LOOKS];
  const outline = useResults((state) => (snapshot.view === 'floors' ? state.outline : undefined));
  const figure = useMemo((): Figure => {
    const panels = snapshot.tracks.map((track) => ({
      ...panelOf(snapshot, track, look.style),
      log: look.log,
    }));
    if (outline?.wireframe) return byNode(outline, panels);
    const place = outline?.scale.continuous ? 'Position (m)' : outline?.scale.title;
    return { title: look.title, x: place ? { label: place } : look.x, panels };
  }, [snapshot, look, outline]);
  return (
    <Chart figure={figure} stale={stale}>
      {!look.style && <LoadChoice snapshot={snapshot} />}
      <span className="remark">
        <Explained text={look.remark} />
      </span>
    </Chart>
  );
}
