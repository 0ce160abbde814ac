// Runs each of some layouts as the study would, if it were applied.
import { same } from '../../scenario/same';
import type { Scenario, Sensor } from '../../scenario/schema';
import { compareSensors } from '../../scenario/sensors';
import type { LayoutComparison, Placement } from '../../studies/placement';
import { Analysis, useAnalysis } from '../bridge/analysis';
import type { TaskState } from '../bridge/use-task';
import { currentInput } from '../state/results';
import { useView } from '../state/study';
import { withoutTuned } from './search';

export interface Trials extends TaskState<LayoutComparison[]> {
  /** One for each layout, or none until all have run. */
  rows: LayoutComparison[];
}

/** Applying any layout but the present one drops the tuned values. */
function studyFor(scenario: Scenario, layouts: Sensor[][]): Scenario {
  const holdsPresent = layouts.some((sensors) => same(sensors, scenario.sensors));
  return { ...(holdsPresent ? scenario : withoutTuned(scenario)), sensors: [] };
}

type Trial = Analysis<LayoutComparison[], never, Sensor[][]>;
const ofFindings: Trial = new Analysis('layouts found', studyFor);
const ofPins: Trial = new Analysis('pinned layouts', studyFor);

function useTrials(trial: Trial, given: Sensor[][]): Trials {
  const layouts = given.map((sensors) => sensors.toSorted(compareSensors));
  const task = useAnalysis(
    trial,
    (lab, ship) => {
      const { scenario, files } = currentInput();
      return lab.compareLayouts(ship({ scenario: studyFor(scenario, layouts), files }), layouts);
    },
    { variant: layouts, automatic: layouts.length > 0 },
  );
  return { ...task, rows: (task.status === 'done' && task.value) || [] };
}

/** The best layout, and then the baselines. */
export const useTriedFindings = (found: Placement | undefined): Trials =>
  useTrials(ofFindings, found ? [found, ...found.baselines].map(({ sensors }) => sensors) : []);

export const useTriedPins = (): Trials => useTrials(ofPins, useView().layouts ?? []);
