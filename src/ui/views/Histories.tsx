import { type JSX, useMemo } from 'react';
import type { Snapshot } from '../../../workers/events';
import { zoomForView } from '../../scenario/view';
import { loadLabel } from '../../studies/present/labels';
import { Chart } from '../charts/Chart';
import type { Figure } from '../charts/figure';
import { MARGIN } from '../charts/to-plotly';
import { panelOf, scaledToErrors, scaledToTruth, withoutBands } from '../charts/track-panels';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { sentenceCase } from '../controls/text';
import { usePlayback } from '../state/playback';
import { spanOf, useResults } from '../state/results';
import { setView, useStudy, useView } from '../state/study';

export interface TrackProps {
  snapshot: Snapshot;
  stale: boolean;
}

function Cursor({ range: [from, to] }: { range: [number, number] }): JSX.Element | null {
  const time = usePlayback((state) => state.time);
  if (time === null || time < from || time > to) return null;
  const left = `calc(${MARGIN.l}px + (100% - ${MARGIN.l + MARGIN.r}px) * ${(time - from) / (to - from)})`;
  return <div className="cursor" style={{ left, top: MARGIN.t, bottom: MARGIN.b }} />;
}

export function LoadChoice({
  snapshot: { scenario, focus },
}: Pick<TrackProps, 'snapshot'>): JSX.Element | null {
  const outline = useResults((state) => state.outline);
  if (scenario.loads.length < 2 || !outline) return null;
  const options = scenario.loads.map(
    (load, i) => [i + 1, sentenceCase(loadLabel(outline, load))] as const,
  );
  return (
    <Choice
      bare
      label="Charted load"
      value={focus.load}
      options={options}
      onChange={(load) => setView({ load })}
    />
  );
}

export function Histories({ snapshot, stale }: TrackProps): JSX.Element {
  const { bands = true, acceleration, errors } = useView();
  const study = useStudy((state) => state.id);
  const { tracks, focus } = snapshot;
  const { figure, offScale, range } = useMemo(() => {
    const scaled = tracks.map((track) => {
      const panel = panelOf(snapshot, track);
      const scale = track.ofErrors ? scaledToErrors : scaledToTruth;
      return scale(bands ? panel : withoutBands(panel), focus.zoom);
    });
    const span = spanOf(snapshot);
    const range = focus.zoom && focus.zoom[0] < span[1] ? focus.zoom : span;
    const figure: Figure = {
      title: 'Histories of the load and the motion',
      x: { label: 'Time (s)', range },
      panels: scaled.map(({ panel }) => panel),
      revision: `${study} ${focus.errors} ${focus.zoom === undefined}`,
    };
    return { figure, range, offScale: [...new Set(scaled.flatMap((one) => one.offScale))] };
  }, [snapshot, tracks, focus, bands, study]);

  return (
    <Chart
      figure={figure}
      stale={stale}
      onZoom={(zoom) => setView({ zoom: zoom && zoomForView(zoom, snapshot) })}
      overlay={<Cursor range={range} />}
    >
      <LoadChoice snapshot={snapshot} />
      <Check
        label="±2σ bands"
        checked={bands}
        onChange={(checked) => setView({ bands: checked })}
      />
      <Check label="Errors" checked={errors} onChange={(checked) => setView({ errors: checked })} />
      <Check
        label="Acceleration"
        checked={acceleration}
        onChange={(checked) => setView({ acceleration: checked })}
      />
      {focus.zoom && (
        <button className="quiet" onClick={() => setView({ zoom: undefined })}>
          Show the whole record
        </button>
      )}
      {offScale.length > 0 && <span className="flag">Off the scale: {offScale.join(', ')}</span>}
    </Chart>
  );
}
