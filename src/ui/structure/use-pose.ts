import { cssColour, inkOf } from '../charts/palette';
import { usePlayback } from '../state/playback';
import { useResults } from '../state/results';

/** Each drawn point's displacement, from −1 to 1. */
export interface Pose {
  solid?: ArrayLike<number>;
  ghost?: ArrayLike<number>;
  ghostColour?: string;
}

/** The true building, and the estimate as a ghost over it, at the play bar's time. */
export function usePose(): Pose {
  const time = usePlayback((state) => state.time);
  const snapshot = useResults((state) => state.snapshot);
  if (time === null || !snapshot?.sway) return {};
  const { interval, truth, ghost } = snapshot.sway;
  const now = (frames?: Float32Array[]): Float32Array | undefined =>
    frames?.[
      Math.max(0, Math.min(frames.length - 1, Math.round((time - snapshot.start) / interval)))
    ];
  return {
    solid: now(truth),
    ghost: now(ghost?.frames),
    ghostColour: ghost && cssColour(inkOf(snapshot.scenario.estimators[ghost.source])),
  };
}
