// The search for the open study's request, and the study's own layout by the same measure.
import type { ArgumentOf } from '../../../workers/tasks';
import type { StudyInput } from '../../scenario/files';
import type { Scenario, Sensor } from '../../scenario/schema';
import { withoutTuned } from '../../scenario/tuned-for';
import type { Placement, PlacementSoFar } from '../../studies/placement';
import { useAsked } from '../bridge/search';
import { type StateOf, type TaskOptions, type TaskState, useTask } from '../bridge/use-task';
import { useHeavyStudy, useResults } from '../state/results';
import { useScenario, useStudy } from '../state/study';
import { isChallenge } from '../state/tabs';
import { pageInput, pageRequest } from './page-request';

export type SearchProgress = PlacementSoFar;
export type Search = TaskState<Placement, SearchProgress>;

/** The weights of a combination are the user's own, so the search can try only those of the study. */
function combinationsTried({ placement = {}, sensors }: Scenario): Sensor[] {
  const { kinds, prices = {}, fixed = [] } = placement;
  const named = kinds ?? [...Object.keys(prices), ...fixed.map(({ kind }) => kind)];
  return named.includes('combination') ? sensors.filter(({ weights }) => weights) : [];
}

/** Links hold marks of this, so it must never change. */
const withoutLayout = (scenario: Scenario): Scenario => ({
  ...withoutTuned(scenario),
  sensors: combinationsTried(scenario),
});

/** A click on a slot leaves the search standing, unless that draws on the study's sensors. */
const searched = (scenario: Scenario): Scenario =>
  scenario.measurements || pageRequest(scenario).keep
    ? withoutTuned(scenario)
    : withoutLayout(scenario);

const searchInput = ({ scenario, files }: StudyInput): StudyInput =>
  pageInput({ scenario: searched(scenario), files });

/** The study's own charts come first. A task that waits for them counts as running. */
function useTaskInTurn<Name extends 'placeSensors' | 'measureOwnLayout'>(
  name: Name,
  { when, ...options }: TaskOptions,
): StateOf<Name> {
  const study = useResults(({ status }) => status);
  const task = useTask(name, undefined as ArgumentOf<Name>, {
    ...options,
    when: when && (study === 'done' || study === 'failed'),
  });
  return when && study === 'running' && task.status === 'idle'
    ? { ...task, status: 'running' }
    : task;
}

/**
 * With `starts`, it begins by itself, unless the study is heavy: that waits for `restart`, and its
 * link remembers. Without, it begins only if the link asks for it.
 */
export function usePlacementSearch(starts: boolean = false): Search {
  const isHeavy = useHeavyStudy();
  const [wasAsked] = useAsked({ view: 'placement', dependsOn: withoutLayout });
  const [isAsked, setAsked] = useAsked({ view: 'advice', dependsOn: searched });
  const isWithheld = useStudy(({ lesson }) => isChallenge(lesson));
  const isWanted = !isWithheld && (wasAsked || isAsked || (starts && !isHeavy));
  const task = useTaskInTurn('placeSensors', {
    view: 'placement',
    when: isWanted,
    input: searchInput,
  });
  const remember = (asked: boolean): void => void (isHeavy && setAsked(asked));
  if (isWithheld) return { status: 'idle', restart() {}, cancel() {} };
  return {
    ...task,
    restart: () => (task.restart(), remember(true)),
    cancel: () => (task.cancel(), remember(false)),
  };
}

/** What is known of the answer, whose curve may still be growing. */
export function foundSoFar({ status, value, partial }: Search): Placement | undefined {
  if (status === 'done') return value;
  return status !== 'failed' && partial && 'aimed' in partial ? partial : undefined;
}

/** It follows each click. Its value is only ever that of the layout as it stands. */
export function useOwnLayout(search: Search): StateOf<'measureOwnLayout'> {
  const isHeavy = useHeavyStudy();
  const hasSensors = useScenario().sensors.some(({ holdOut }) => !holdOut);
  // A heavy study has memory for one of the two at a time.
  const isWanted = hasSensors && (search.status === 'done' || (!isHeavy && !!foundSoFar(search)));
  const task = useTaskInTurn('measureOwnLayout', {
    view: 'own layout',
    when: isWanted,
    input: ({ scenario, files }) => pageInput({ scenario: withoutTuned(scenario), files }),
  });
  return { ...task, value: task.status === 'done' ? task.value : undefined };
}

/** For a report: done once the whole curve is, with the study's own layout as its last baseline. */
export function useFinishedPlacement(starts: boolean = false): Search & {
  own?: StateOf<'measureOwnLayout'>['value'];
} {
  const search = usePlacementSearch(starts);
  const own = useOwnLayout(search);
  if (search.status !== 'done' || !search.value) return { ...search, value: undefined };
  if (own.status === 'running' || own.status === 'cancelled')
    return { ...own, value: undefined, partial: undefined };
  const baselines = [
    ...search.value.baselines.filter((one) => !one.own),
    ...(own.value ? [{ ...own.value, name: 'Your layout', own: true as const }] : []),
  ];
  return { ...search, value: { ...search.value, baselines }, own: own.value };
}
