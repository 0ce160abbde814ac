import { useMemo } from 'react';
import { peak } from '../../linalg/vector';
import { type Force, forcesOn, type Gauges, gaugesOf } from '../../structure/member-forces';
import type { Staged } from '../../structure/staged';
import { frameAt, valuesIn } from '../../studies/present/views/modal-frames';
import { usePlayback } from '../state/playback';
import { useResults } from '../state/results';
import { useView } from '../state/study';
import { type Colouring, paintOf } from './colours';
import type { Paint } from './Members';
import { useFront } from './use-staged';

/** The estimated force at each gauge of the structure, as it is coloured. */
export interface Coloured {
  force: Force;
  colouring: Colouring;
  gauges: Gauges;
  values: Float64Array;
  peaks: Float64Array;
  /** The end of the scale. */
  most: number;
  paint: Paint;
  /** In seconds, of a force that is shown as it is now. */
  time?: number;
}

export interface Forces {
  force?: Force;
  colouring: Colouring | 'none';
  coloured?: Coloured;
  pending: boolean;
  error?: string;
}

/** Unless the user has chosen, a structure at rest shows its peaks, and one that plays its forces now. */
export function useForces(staged: Staged, wanted: boolean): Forces {
  const view = useView();
  const played = usePlayback((state) => state.time);
  const start = useResults(({ snapshot }) => snapshot?.start ?? 0);
  const offered = useMemo(() => forcesOn(staged.geometry), [staged]);
  const force = offered.find((one) => one === view.force) ?? offered.at(0);
  const colouring = view.colour ?? (played === null ? 'peak' : 'now');
  const asked =
    wanted && force && colouring !== 'none'
      ? { force, deviations: colouring === 'deviation' }
      : undefined;
  const { value, pending, error } = useFront('results/forces', asked);
  const gauges = useMemo(() => force && gaugesOf(staged, force), [staged, force]);
  const instant = colouring === 'now' ? (played ?? value?.time) : undefined;
  const frame =
    value && instant !== undefined ? frameAt(value.history, instant - start) : undefined;

  const coloured = useMemo((): Coloured | undefined => {
    if (!value || !gauges || colouring === 'none' || value.force !== force) return undefined;
    const { history, peaks, deviations } = value;
    const values =
      frame !== undefined ? valuesIn(history, frame) : colouring === 'peak' ? peaks : deviations;
    if (values?.length !== gauges.outputs.length) return undefined;
    const most = peak(colouring === 'deviation' ? values : peaks);
    const time = frame === undefined ? undefined : start + frame * history.interval;
    return {
      force: value.force,
      colouring,
      gauges,
      values,
      peaks,
      most,
      time,
      paint: paintOf(gauges, values, most, colouring),
    };
  }, [value, gauges, colouring, force, frame, start]);
  return { force, colouring, coloured, pending, error };
}
