import type { JSX } from 'react';
import { cssColour, inkOf } from '../charts/palette';
import { IconButton } from '../controls/Icon';
import { useClock } from '../controls/use-clock';
import { usePlayback } from '../state/playback';
import { spanOf, useResults } from '../state/results';

/** Nothing moves until the user asks, so reduced motion needs no special case. */
export function PlayBar({ keyless }: { keyless?: boolean }): JSX.Element {
  const { time, playing } = usePlayback();
  const snapshot = useResults((state) => state.snapshot);
  const [from, to] = snapshot ? spanOf(snapshot) : [0, 0];
  const duration = to - from;
  const within = (instant: number | null): number => Math.max(from, Math.min(instant ?? from, to));
  useClock(playing && duration > 0, (seconds) =>
    usePlayback.setState((state) => ({
      time: from + ((within(state.time) - from + seconds) % duration),
    })),
  );
  const front =
    time === null || keyless ? undefined : snapshot?.scenario.estimators[snapshot.front ?? -1];
  const now = within(time);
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
        min={from}
        max={to}
        step={duration / 500 || 1}
        value={now}
        onChange={(event) =>
          usePlayback.setState({ time: event.target.valueAsNumber, playing: false })
        }
      />
      <span className="number">{time === null ? 'Watch it' : `${now.toFixed(1)} s`}</span>
      {front && (
        <p className="help pose-key">
          {!snapshot?.scenario.measurements && (
            <>
              <span className="key truth" /> Truth{' '}
            </>
          )}
          <span className="key" style={{ color: cssColour(inkOf(front)) }} /> Estimate, magnified
        </p>
      )}
    </div>
  );
}
