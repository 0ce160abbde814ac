import type { Scenario } from '../../scenario/schema';
import type { Placement } from '../../studies/placement';
import { Search, useSearch } from '../bridge/search';
import type { TaskState } from '../bridge/use-task';
import { currentInput } from '../state/results';

export type SearchProgress = Pick<Placement, 'frontier'> & Partial<Placement>;

/** Tuned values belong to the layout that they were found on. */
export const withoutTuned = (scenario: Scenario): Scenario => ({
  ...scenario,
  estimators: scenario.estimators.map((one) => ({ ...one, tuned: undefined, tunedFor: undefined })),
});

function triesCombinations({ placement: { kinds, prices, fixed } = {} }: Scenario): boolean {
  const named = kinds ?? [...Object.keys(prices ?? {}), ...(fixed ?? []).map(({ kind }) => kind)];
  return named.includes('combination');
}

// Applying a layout leaves the search that found it standing, unless it drew on the study's sensors.
const search = new Search<Placement, SearchProgress>('placement', (scenario) => ({
  ...withoutTuned(scenario),
  sensors: triesCombinations(scenario) ? scenario.sensors.filter(({ weights }) => weights) : [],
}));

/** Unless it is asked otherwise, it proposes accelerometers that read absolute motion, as real ones do. */
export function usePlacementSearch(): TaskState<Placement, SearchProgress> {
  return useSearch(
    search,
    (lab, ship) => {
      const { scenario, files } = currentInput();
      const placement = { ...scenario.placement, frame: scenario.placement?.frame ?? 'absolute' };
      return lab.placeSensors(ship({ scenario: { ...scenario, placement }, files }));
    },
    '',
  );
}
