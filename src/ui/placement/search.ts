import type { Placement } from '../../studies/placement';
import { Analysis, useAnalysis } from '../bridge/analysis';
import type { TaskState } from '../bridge/use-task';
import { currentInput } from '../state/results';

export type SearchProgress = Pick<Placement, 'frontier'> & Partial<Placement>;

// Applying a layout leaves the search that found it standing.
const search = new Analysis<Placement, SearchProgress>('placement', (scenario) => ({
  ...scenario,
  sensors: [],
  estimators: scenario.estimators.map((one) => ({ ...one, tuned: undefined, tunedFor: undefined })),
}));

/** Unless it is asked otherwise, it proposes accelerometers that read absolute motion, as real ones do. */
export function usePlacementSearch(): TaskState<Placement, SearchProgress> {
  return useAnalysis(search, (lab, ship) => {
    const { scenario, files } = currentInput();
    const placement = { ...scenario.placement, frame: scenario.placement?.frame ?? 'absolute' };
    return lab.placeSensors(ship({ scenario: { ...scenario, placement }, files }));
  });
}
