// Which worker does a task. workers/tasks.ts gives the rule.

import type { ResultOf, TaskName } from '../../../workers/tasks';
import { askResults } from '../state/results';
import { Lane, type Perform } from './lane';

const lanes = new Map<string, Lane>();

export function laneOf(id: string): Lane {
  if (!lanes.has(id)) lanes.set(id, new Lane());
  return lanes.get(id) as Lane;
}

export const hasOwnWorker = (name: TaskName): boolean => !name.includes('/');

/** For a single answer, such as an export. A view that shows one uses `useTask`. */
export const ask: Perform = (name, argument, input) => {
  const task = (perform: Perform): Promise<ResultOf<typeof name>> => perform(name, argument, input);
  return name.startsWith('results/') ? askResults(task) : laneOf(name.split('/')[0]).ask(task);
};
