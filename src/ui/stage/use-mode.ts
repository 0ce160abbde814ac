import { useMemo, useState } from 'react';
import { shapeOf, type Staged } from '../../structure/staged';
import type { ModeShape } from '../../studies/present/views/stage';
import { useTask } from '../bridge/use-task';
import { useClock } from '../controls/use-clock';
import { useResults } from '../state/results';
import type { Look } from './Figure';
import { reachOf } from './use-staged';

/** Radians a second, whatever the mode's own frequency. */
const RATE = 4;
/** A mode has no truth beside it, and so has room to swing wider than the response. */
const WIDER = 1.6;

/** A mode's shape, with the structure at rest behind it. It needs no run, only a structure that stands. */
export function useMode(
  staged: Staged,
  mode: number | undefined,
  swinging: boolean,
): { shape?: ModeShape; look: Look } {
  const revision = useResults((state) => state.revision);
  const ready = useResults(({ status, current }) => current || status !== 'running');
  const { value } = useTask(
    'results/modeShape',
    { mode: mode ?? 1, revision },
    { when: ready && mode !== undefined },
  );
  const shape =
    mode !== undefined && value?.values.length === staged.movements.length ? value : undefined;
  const [phase, setPhase] = useState(0);
  useClock(swinging && shape !== undefined, (seconds) => setPhase(phase + RATE * seconds));
  const share = swinging ? Math.cos(phase) : 1;
  const [reach, atRest] = useMemo(
    () => [WIDER * reachOf(staged), shapeOf(staged, [], 0)] as const,
    [staged],
  );
  const look = useMemo(
    () =>
      shape
        ? {
            shape: shapeOf(staged, shape.values, reach * share),
            behind: atRest,
            colour: 'var(--accent)',
          }
        : {},
    [staged, shape, reach, atRest, share],
  );
  return { shape, look };
}
