import { type JSX, useMemo } from 'react';
import { Chart } from '../charts/Chart';
import type { Axis, Figure, Series } from '../charts/figure';
import { panelOf } from '../charts/track-panels';
import { Explained } from '../help/Term';
import { useResults } from '../state/results';
import type { TrackProps } from './props';
import { LoadChoice } from './Story';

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

/** The views that draw their tracks as they come. */
export default function TrackChart({ snapshot, stale }: TrackProps): JSX.Element {
  const look: Look = LOOKS[snapshot.view as keyof typeof LOOKS];
  const place = useResults(({ outline }) =>
    outline?.scale.continuous ? 'Position (m)' : outline?.scale.title,
  );
  const figure = useMemo((): Figure => {
    const panels = snapshot.tracks.map((track) => ({
      ...panelOf(snapshot, track, look.style),
      log: look.log,
    }));
    const x = snapshot.view === 'floors' && place ? { label: place } : look.x;
    return { title: look.title, x, panels };
  }, [snapshot, look, place]);
  return (
    <Chart figure={figure} stale={stale}>
      {!look.style && <LoadChoice snapshot={snapshot} />}
      <span className="remark">
        <Explained text={look.remark} />
      </span>
    </Chart>
  );
}
