import type { JSX } from 'react';
import { IconButton } from '../controls/Icon';
import { useClock } from '../controls/use-clock';
import { usePlayback } from '../state/playback';
import { useResults } from '../state/results';

/** Nothing moves until the user asks, so reduced motion needs no special case. */
export function PlayBar(): JSX.Element {
  const { time, playing } = usePlayback();
  const duration = useResults(({ snapshot }) => (snapshot ? snapshot.rows * snapshot.step : 0));
  useClock(playing && duration > 0, (seconds) =>
    usePlayback.setState((state) => ({ time: ((state.time ?? 0) + seconds) % duration })),
  );
  const now = Math.min(time ?? 0, duration);
  return (
    <div className="play-bar">
      <IconButton
        icon={playing ? 'pause' : 'play'}
        label={playing ? 'Pause' : 'Play'}
        onClick={() => usePlayback.setState({ playing: !playing, time: now })}
      />
      <input
        type="range"
        aria-label="Time"
        aria-valuetext={`${now.toFixed(1)} seconds`}
        max={duration}
        step={duration / 500 || 1}
        value={now}
        onChange={(event) =>
          usePlayback.setState({ time: event.target.valueAsNumber, playing: false })
        }
      />
      <span className="number">{now.toFixed(1)} s</span>
    </div>
  );
}
