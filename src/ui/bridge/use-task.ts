// The one hook by which a view gets a task's result, its progress, its error and its staleness.

import { useEffect, useEffectEvent, useState } from 'react';
import { useStore } from 'zustand';
import type { ArgumentOf, PartialOf, ResultOf, TaskName } from '../../../workers/tasks';
import { neededFiles, type StudyInput } from '../../scenario/files';
import type { Scenario } from '../../scenario/schema';
import { keyOf } from '../../studies/execution/cache';
import { currentInput, isLargeModel, useResults, withLearnt } from '../state/results';
import { useStudy } from '../state/study';
import { ask, hasOwnWorker, laneOf } from './ask';
import { type Outcome, Outcomes } from './outcomes';

export interface TaskState<Result, Partial = never> extends Outcome<Result, Partial> {
  cancel(): void;
  restart(): void;
}

export type StateOf<Name extends TaskName> = TaskState<ResultOf<Name>, PartialOf<Name>>;

export interface TaskOptions {
  /** Whether it starts unasked, whenever it has no result. Otherwise `restart` starts it. */
  when?: boolean;
  /** The view whose work it is. It then goes on, and keeps its results, after the view is left. */
  view?: string;
  /** The study that it is given, where that is not the open one as it stands. */
  input?(open: StudyInput): StudyInput;
  /** What its result depends on in the open study, where that is less than all it is given. */
  dependsOn?(scenario: Scenario): unknown;
}

const ofViews = new Map<string, Outcomes>();

function outcomesFor(name: TaskName, view?: string): Outcomes {
  if (!view) return new Outcomes(hasOwnWorker(name) ? laneOf(name) : undefined);
  if (!ofViews.has(view)) ofViews.set(view, new Outcomes(laneOf(view), view));
  return ofViews.get(view) as Outcomes;
}

/** On a large model, the memory allows one view's worker at a time. */
function makeRoomFor(view: string): void {
  if (!isLargeModel(useResults.getState())) return;
  for (const [other, outcomes] of ofViews) {
    if (other === view) continue;
    outcomes.cancel();
    laneOf(other).end();
  }
}

/** How the task stands for this argument and for the study as it is. */
export function useTask<Name extends TaskName>(
  name: Name,
  argument: ArgumentOf<Name>,
  { when = true, view, input = (open) => open, dependsOn }: TaskOptions = {},
): StateOf<Name> {
  const [outcomes] = useState(() => outcomesFor(name, view));
  const shownRun = useResults((state) => name.startsWith('results/') && state.shownRun);
  const keyNow = (): string => {
    if (!hasOwnWorker(name)) return keyOf([argument, shownRun]);
    const given = input(currentInput());
    const scenario = { ...(dependsOn ? currentInput() : given).scenario, name: undefined };
    return keyOf([argument, dependsOn?.(scenario) ?? scenario, neededFiles(given)]);
  };
  const restart = (): void => {
    if (view) makeRoomFor(view);
    outcomes.start(keyNow, (listen) =>
      hasOwnWorker(name)
        ? laneOf(view ?? name).run(
            (perform) => perform(name, argument, withLearnt(input(currentInput()))),
            listen,
          )
        : ask(name, argument),
    );
  };

  const key = useStudy(keyNow);
  const all = useStore(outcomes.store);
  const due = when && !all[key];
  // Another component with the same task may have started it a moment ago.
  const start = useEffectEvent(() => outcomes.store.getState()[keyNow()] ?? restart());
  useEffect(() => void (due && start()), [due, key]);
  useEffect(() => (view ? undefined : () => outcomes.close()), [outcomes, view]);
  return {
    status: due ? 'running' : 'idle',
    value: Object.values(all).findLast(({ status }) => status === 'done')?.value,
    ...(all[key] as Outcome | undefined),
    cancel: () => outcomes.cancel(),
    restart,
  } as StateOf<Name>;
}
