// Keeps the map in step with the hand. Its worker finishes what it has begun, and then takes the newest.
import { useMemo, useState } from 'react';
import type { StudyInput } from '../../../scenario/files';
import type { Sensor } from '../../../scenario/schema';
import type { PlacementMap } from '../../../studies/placement';
import { type TaskState, useTask } from '../../bridge/use-task';
import { useResults } from '../../state/results';
import { useScenario, useStudy } from '../../state/study';
import { pageRequest } from '../page-request';

/** With these sensors, and without what only a search reads. */
function useMapInput(sensors: Sensor[]): StudyInput {
  const [scenario, files] = [useScenario(), useStudy((state) => state.files)];
  return useMemo(() => {
    const placement = { ...pageRequest(scenario), count: undefined, budget: undefined };
    return { scenario: { ...scenario, sensors, placement }, files };
  }, [scenario, sensors, files]);
}

/** The study's run tells whether it is heavy, and on a recording it learns what the map starts from. */
function useMayStart(): boolean {
  const { measurements } = useScenario();
  const isKnown = useResults(
    ({ status, current }) => status !== 'running' || (current && !measurements),
  );
  const [wasKnown, setWasKnown] = useState(false);
  if (isKnown && !wasKnown) setWasKnown(true);
  return isKnown || (wasKnown && !measurements);
}

export interface Mapping {
  /** The last one stands in until the next comes. */
  map?: PlacementMap;
  /** Whether it is that of the study as it stands. */
  isCurrent: boolean;
  isBusy: boolean;
  task: TaskState<PlacementMap>;
}

/** A heavy study's map waits to be asked for, and takes its turn with the searches. */
export function useMap(sensors: Sensor[], isHeavy: boolean): Mapping {
  const [wanted, mayStart] = [useMapInput(sensors), useMayStart()];
  const [given, give] = useState(wanted);
  const task = useTask('placementMap', undefined, {
    when: mayStart && !isHeavy,
    view: isHeavy ? 'map' : undefined,
    input: () => given,
  });
  const [last, setLast] = useState<PlacementMap>();
  const { status } = task;
  const map = status === 'done' ? task.value : status === 'failed' ? undefined : last;
  if (map !== last) setLast(map);
  if (given !== wanted && (isHeavy || status !== 'running')) give(wanted);
  const isCurrent = given === wanted && (status === 'done' || status === 'failed');
  return { map, isCurrent, isBusy: isHeavy ? status === 'running' : !isCurrent, task };
}
