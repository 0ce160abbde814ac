import type { JSX } from 'react';
import type { Placement } from '../../studies/placement';
import type { TaskState } from '../bridge/use-task';
import { useResults } from '../state/results';
import { useScenario, useView } from '../state/study';
import { PinnedLayouts } from './Comparison';
import { Findings } from './Findings';
import { requestText } from './request-text';
import { type SearchProgress, usePlacementSearch } from './search';
import { type Trials, useTriedFindings, useTriedPins } from './trials';

type LayoutWork = { search: TaskState<Placement, SearchProgress>; tried: Trials; pins: Trials };

const foundBy = ({ status, value }: LayoutWork['search']): Placement | undefined =>
  status === 'done' ? value : undefined;

/** Starts whatever the report needs that this visit has not yet worked out. */
export function useLayoutWork(): LayoutWork {
  const search = usePlacementSearch();
  // A search that was cancelled is no longer asked for, so the report does without it.
  const asked = search.status === 'cancelled' ? { ...search, status: 'idle' as const } : search;
  return { search: asked, tried: useTriedFindings(foundBy(search)), pins: useTriedPins() };
}

/** For the report: what was asked for, what the search found, and the pinned layouts. */
export function PrintedLayouts({ search, tried, pins }: LayoutWork): JSX.Element {
  const [scenario, { layouts = [] }] = [useScenario(), useView()];
  const outline = useResults((state) => state.outline);
  const found = foundBy(search);
  return (
    <>
      {outline && (found || layouts.length > 0) && <p>{requestText(scenario, outline)}</p>}
      {found && <Findings found={found} tried={tried} printed />}
      {layouts.length > 0 && <PinnedLayouts pins={pins} printed />}
    </>
  );
}
