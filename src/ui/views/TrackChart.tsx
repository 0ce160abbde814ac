import { type JSX, useMemo } from 'react';
import { Chart } from '../charts/Chart';
import type { Axis, Figure, Series } from '../charts/figure';
import { panelOf } from '../charts/track-panels';
import { LoadChoice, type TrackProps } from './Histories';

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
      'An estimate above the truth is amplified noise. One below it is load or motion that was smoothed away.',
  },
  variance: {
    title: 'Variance against time',
    x: { label: 'Time (s)' },
    log: true,
    remark:
      'What each method expects of its own error. It levels off in a sound layout, and keeps rising in one that drifts.',
  },
  floors: {
    title: 'Error by floor',
    x: { label: 'Floor or point' },
    log: true,
    style: 'marked',
    remark: 'δ is the RMS error over the true peak. These and the error in the load sum to Σδ.',
  },
  innovations: {
    title: 'Whiteness of the innovations',
    x: { label: 'Lag (samples)' },
    log: false,
    style: 'marked',
    remark: 'A right model leaves only noise, whose autocorrelation is near zero at every lag.',
  },
} satisfies Record<string, Look>;

/** The views that draw their tracks as they come. */
export function TrackChart({ snapshot, stale }: TrackProps): JSX.Element {
  const look: Look = LOOKS[snapshot.view as keyof typeof LOOKS];
  const figure = useMemo((): Figure => {
    const panels = snapshot.tracks.map((track) => ({
      ...panelOf(snapshot, track, look.style),
      log: look.log,
    }));
    return { title: look.title, x: look.x, panels };
  }, [snapshot, look]);
  return (
    <Chart figure={figure} stale={stale}>
      {!look.style && <LoadChoice snapshot={snapshot} />}
      <span className="remark">{look.remark}</span>
    </Chart>
  );
}
