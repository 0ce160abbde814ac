// Runs each of some layouts as the study would, if it were applied.
import { same } from '../../scenario/same';
import type { Scenario, Sensor } from '../../scenario/schema';
import { compareSensors } from '../../scenario/sensors';
import { withoutTuned } from '../../scenario/tuned-for';
import type { LayoutComparison } from '../../studies/placement';
import { type TaskState, useTask } from '../bridge/use-task';
import { useView } from '../state/study';

export interface Trials extends TaskState<LayoutComparison[]> {
  /** One for each layout, or none until all have run. */
  rows: LayoutComparison[];
}

/** Applying any layout but the present one drops the tuned values. */
function studyFor(scenario: Scenario, layouts: Sensor[][]): Scenario {
  const holdsPresent = layouts.some((sensors) => same(sensors, scenario.sensors));
  return { ...(holdsPresent ? scenario : withoutTuned(scenario)), sensors: [] };
}

export function useTrials(view: string, given: Sensor[][]): Trials {
  const layouts = given.map((sensors) => sensors.toSorted(compareSensors));
  const task = useTask('compareLayouts', layouts, {
    view,
    when: layouts.length > 0,
    input: ({ scenario, files }) => ({ scenario: studyFor(scenario, layouts), files }),
  });
  return { ...task, rows: (task.status === 'done' && task.value) || [] };
}

export const useTriedPins = (): Trials => useTrials('pinned layouts', useView().layouts ?? []);
