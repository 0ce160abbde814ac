// Placement in the study's own report. The report for a client is in report/.
import type { JSX } from 'react';
import type { Placement } from '../../studies/placement';
import { aimShown, doubtSentence } from '../../studies/present/placement/reading';
import { constraintTexts, priceText } from '../../studies/present/placement/request-text';
import type { StateOf } from '../bridge/use-task';
import { theMethodOf } from '../help/names';
import { useResults } from '../state/results';
import { useScenario, useView } from '../state/study';
import { PinnedLayouts } from './Comparison';
import { Rivals } from './Rivals';
import { type Search, useOwnLayout, usePlacementSearch } from './search';
import { SearchNotes } from './SearchNotes';
import { isCheckable, SimulatedCheck } from './SimulatedCheck';
import { type Trials, useTrials, useTriedPins } from './trials';
import './advice.css';

type LayoutWork = { search: Search; own: StateOf<'measureOwnLayout'>; tried: Trials; pins: Trials };

const foundBy = ({ status, value }: Search): Placement | undefined =>
  status === 'done' ? value : undefined;

/** Work that was cancelled is no longer asked for, so the report does without it. */
const unlessCancelled = <Task extends Pick<Search, 'status'>>(task: Task): Task =>
  task.status === 'cancelled' ? { ...task, status: 'idle' } : task;

/** It waits for a search that is under way, or that the open view or the link asks for, and starts no other. */
export function useLayoutWork(): LayoutWork {
  const scenario = useScenario();
  const search = unlessCancelled(usePlacementSearch(useView().tab === 'placement'));
  const found = foundBy(search);
  const tried = useTrials(
    'layout found',
    found && isCheckable(found, scenario) ? [found.sensors] : [],
  );
  return { search, own: unlessCancelled(useOwnLayout(search)), tried, pins: useTriedPins() };
}

/** What was asked for, what the search found, and the pinned layouts. */
export function PrintedLayouts({ search, own, tried, pins }: LayoutWork): JSX.Element | undefined {
  const [scenario, { layouts = [] }] = [useScenario(), useView()];
  const outline = useResults((state) => state.outline);
  const found = foundBy(search);
  if (!outline || (!found && layouts.length === 0)) return undefined;
  const [shown, request = {}] = [aimShown(scenario, outline), scenario.placement];
  const sentences = [
    `The aim is the least ${shown.name}${request.robust ? ' after the loss of any one sensor' : ''}.`,
    ...constraintTexts(request, outline),
    priceText(request),
    ...(found ? [doubtSentence(found, theMethodOf(found.method))] : []),
  ];
  return (
    <>
      <p>{sentences.join(' ')}</p>
      {found && <Rivals {...{ found, own, shown }} />}
      {found && tried.status === 'done' && <SimulatedCheck found={found} />}
      {found && <SearchNotes {...{ found, shown }} />}
      {layouts.length > 0 && <PinnedLayouts pins={pins} printed />}
    </>
  );
}
