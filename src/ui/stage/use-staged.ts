// The open study's structure as the stage draws it, and its results in the stage's own form.
import { useMemo } from 'react';
import type { ArgumentOf, ResultOf } from '../../../workers/tasks';
import { geometryOf } from '../../kinds';
import { type Geometry, hasShape } from '../../structure/geometry';
import { shapeOf, type Staged, stagedOf } from '../../structure/staged';
import { boxAround } from '../../structure/wireframe';
import { frameAt, type ModalFrames, valuesIn } from '../../studies/present/views/modal-frames';
import { useTask } from '../bridge/use-task';
import { cssColour, inkOf } from '../charts/palette';
import { useResults } from '../state/results';
import { useScenario } from '../state/study';
import type { Look } from './Figure';

/** It is drawn from the scenario where it can be, and so even when the study cannot run. */
export function useGeometry(): Geometry | undefined {
  const { structure } = useScenario();
  const outline = useResults((state) => state.outline);
  const own = useMemo(() => geometryOf(structure), [structure]);
  return own ?? outline;
}

export function useStaged(): Staged | undefined {
  const geometry = useGeometry();
  return geometry && hasShape(geometry) ? stagedOf(geometry) : undefined;
}

/** A structure that is so many times as long as it is high or deep wants width, and little height. */
const LOW = 3;

export function isLow({ wireframe }: Staged): boolean {
  const [length, ...others] = boxAround(wireframe).sides;
  return length > LOW * Math.max(...others);
}

type StageTask = 'results/sway' | 'results/forces' | 'results/reading';

/** The last answer stands in while a newer is on its way, but not for a study that cannot run. */
export function useFront<Name extends StageTask>(
  name: Name,
  wanted: ArgumentOf<Name>['wanted'] | undefined,
): { value?: ResultOf<Name>; pending: boolean; error?: string } {
  const current = useResults((state) => state.current);
  const failed = useResults((state) => state.status === 'failed');
  const run = useResults(
    ({ snapshot }) => `${snapshot?.front} ${snapshot?.provisional[snapshot.front ?? 0]}`,
  );
  const when = current && wanted !== undefined;
  const { value, status, error } = useTask(name, { wanted, run } as ArgumentOf<Name>, { when });
  const shown = wanted !== undefined && !failed;
  return {
    value: shown ? value : undefined,
    pending: shown && (!current || status === 'running'),
    error,
  };
}

/** Of the estimate that is in front. */
export const useFrontColour = (): string | undefined =>
  useResults(({ snapshot }) => {
    const estimator = snapshot?.scenario.estimators[snapshot.front ?? -1];
    return estimator && cssColour(inkOf(estimator));
  });

/** The largest displacement is drawn as this share of the structure's longest side. */
const SWAY = 0.05;
/** A wild estimate is held to so many times that. */
const WILDEST = 3;

export const reachOf = ({ wireframe }: Pick<Staged, 'wireframe'>): number =>
  SWAY * Math.max(...boxAround(wireframe).sides);

/** The estimate with the truth behind it, at a time in seconds. Without a time, nothing is asked for. */
export function useSway(staged: Staged, time: number | undefined): Look & { magnified?: number } {
  const { value: sway } = useFront('results/sway', time === undefined ? undefined : true);
  const start = useResults(({ snapshot }) => snapshot?.start ?? 0);
  const colour = useFrontColour();
  const reach = useMemo(() => reachOf(staged), [staged]);
  return useMemo(() => {
    if (!sway?.size || time === undefined) return {};
    const magnified = +(reach / sway.size).toPrecision(1);
    const most = WILDEST * sway.size;
    const shaped = (frames?: ModalFrames): Float64Array | undefined => {
      // Those of another structure, whose results are still on show, move nothing.
      if (!frames || frames.readout.length !== frames.width * staged.movements.length)
        return undefined;
      const values = valuesIn(frames, frameAt(frames, time - start));
      return shapeOf(
        staged,
        values.map((value) => Math.max(-most, Math.min(most, value || 0))),
        magnified,
      );
    };
    const [truth, estimate] = [shaped(sway.truth), shaped(sway.estimate)];
    return estimate
      ? { shape: estimate, behind: truth, colour, magnified }
      : { shape: truth, magnified };
  }, [sway, time, start, staged, reach, colour]);
}
