import { type JSX, useMemo } from 'react';
import { zoomForView } from '../../scenario/view';
import { loadLabel } from '../../studies/present/labels';
import type { Track } from '../../studies/present/views/signals';
import { Chart } from '../charts/Chart';
import type { Figure } from '../charts/figure';
import { MARGIN } from '../charts/to-plotly';
import {
  panelOf,
  readingsPanel,
  scaledToErrors,
  scaledToTruth,
  withOneInFront,
  withoutBands,
} from '../charts/track-panels';
import { Check } from '../controls/Check';
import { Choice } from '../controls/Choice';
import { sentenceCase } from '../controls/text';
import { Term } from '../help/Term';
import { LoadFindings } from '../loads/LoadFindings';
import { usePlayback } from '../state/playback';
import { spanOf, useResults } from '../state/results';
import { setView, useStudy, useView } from '../state/study';
import type { TrackProps } from './props';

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

function headingOf({ part, sensed, ofErrors }: Track, place: string): string | undefined {
  if (part === 'readings') return '1. What the sensors recorded';
  if (ofErrors) return undefined;
  if (part === 'load') return '2. The load, inferred from them';
  if (part === 'check') return 'A sensor kept back as a test';
  return `3. A ${place} ${sensed ? 'that has a' : 'with no'} sensor`;
}

/** From the readings to the load, and on to a point that had no sensor. */
export function Story({ snapshot, stale }: TrackProps): JSX.Element {
  const { bands = true, velocity, acceleration, errors } = useView();
  const study = useStudy((state) => state.id);
  const place = useResults(({ outline }) => outline?.scale.noun ?? 'point');
  const { tracks, focus, front } = snapshot;
  const { figure, offScale, range } = useMemo(() => {
    const scaled = tracks.map((track) => {
      const heading = headingOf(track, place);
      if (track.part === 'readings')
        return { panel: { ...readingsPanel(track), heading }, offScale: [] };
      const panel = {
        ...withOneInFront(panelOf(snapshot, track), front),
        heading,
        height: track.part === 'load' ? 1.4 : 1,
      };
      const scale = track.ofErrors ? scaledToErrors : scaledToTruth;
      return scale(bands ? panel : withoutBands(panel), focus.zoom);
    });
    const span = spanOf(snapshot);
    const range = focus.zoom && focus.zoom[0] < span[1] ? focus.zoom : span;
    const figure: Figure = {
      title: 'The readings, the load and the motion',
      x: { label: 'Time (s)', range },
      panels: scaled.map(({ panel }) => panel),
      revision: `${study} ${focus.errors} ${focus.zoom === undefined}`,
    };
    return { figure, range, offScale: [...new Set(scaled.flatMap((one) => one.offScale))] };
  }, [snapshot, tracks, focus, front, bands, study, place]);

  const hidden = figure.panels.flatMap(({ series }) => series.filter((one) => one.hidden));
  const wild = [...new Map(hidden.map((one) => [one.id, one])).values()];
  const options = [
    ['Uncertainty', 'bands', bands],
    ['Errors', 'errors', errors],
    ['Velocity', 'velocity', velocity],
    ['Acceleration', 'acceleration', acceleration],
  ] as const;
  return (
    <>
      <Chart
        figure={figure}
        stale={stale}
        onZoom={(zoom) => setView({ zoom: zoom && zoomForView(zoom, snapshot) })}
        onChoose={(id) => setView({ front: id })}
        overlay={<Cursor range={range} />}
      >
        <LoadChoice snapshot={snapshot} />
        {options.map(([label, name, checked]) => (
          <Check
            key={name}
            label={label}
            checked={checked}
            onChange={(on) => setView({ [name]: on })}
          />
        ))}
        {focus.zoom && (
          <button className="quiet" onClick={() => setView({ zoom: undefined })}>
            Show the whole record
          </button>
        )}
        {snapshot.provisional.includes(true) && (
          <span className="badge">
            <Term of="provisional" />
          </span>
        )}
        {wild.length > 0 && (
          <span className="flag">
            Too noisy to overlay:{' '}
            {wild.map(({ id, name }) => (
              <button key={id} className="link" onClick={() => setView({ front: id })}>
                {name}
              </button>
            ))}
          </span>
        )}
        {offScale.length > 0 && <span className="flag">Off the scale: {offScale.join('; ')}</span>}
      </Chart>
      <LoadFindings snapshot={snapshot} span={range} />
    </>
  );
}
