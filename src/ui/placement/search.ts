import type { Scenario } from '../../scenario/schema';
import { withoutTuned } from '../../scenario/tuned-for';
import type { Placement, PlacementSoFar } from '../../studies/placement';
import { useSearch } from '../bridge/search';
import type { TaskState } from '../bridge/use-task';

export type SearchProgress = PlacementSoFar;

function triesCombinations({ placement: { kinds, prices, fixed } = {} }: Scenario): boolean {
  const named = kinds ?? [...Object.keys(prices ?? {}), ...(fixed ?? []).map(({ kind }) => kind)];
  return named.includes('combination');
}

export function usePlacementSearch(): TaskState<Placement, SearchProgress> {
  return useSearch('placeSensors', undefined, {
    view: 'placement',
    // Applying a layout leaves the search that found it standing, unless it drew on the study's sensors.
    dependsOn: (scenario) => ({
      ...withoutTuned(scenario),
      sensors: triesCombinations(scenario) ? scenario.sensors.filter(({ weights }) => weights) : [],
    }),
    // Unless it is asked otherwise, it proposes accelerometers that read absolute motion, as real ones do.
    input({ scenario, files }) {
      const placement = { ...scenario.placement, frame: scenario.placement?.frame ?? 'absolute' };
      return { scenario: { ...scenario, placement }, files };
    },
  });
}
