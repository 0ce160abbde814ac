// A task that runs only when it is asked for. The view remembers that, so a link carries it.

import type { ArgumentOf, TaskName } from '../../../workers/tasks';
import { filesNamedBy } from '../../scenario/files';
import { unnamed } from '../../scenario/sensors';
import { withSortedKeys } from '../../scenario/tuned-for';
import { SEARCHES_KEPT, type View } from '../../scenario/view';
import { hash } from '../../signals/random';
import { caches } from '../../studies/execution/cache';
import { setView, useStudy } from '../state/study';
import { type StateOf, type TaskOptions, useTask } from './use-task';

type Search = Pick<TaskOptions, 'input'> &
  Required<Pick<TaskOptions, 'dependsOn'>> & { view: keyof NonNullable<View['searches']> };

const hashOfFile = caches.stageOf(1, (bytes: Uint8Array) => hash(bytes));

/** The same for equal inputs on any visit. Links hold it, so what goes into it must never change. */
function markOf({ dependsOn }: Search, argument: unknown = ''): string {
  const { scenario, files } = useStudy.getState();
  const nameless = { ...scenario, name: undefined, sensors: unnamed(scenario.sensors) };
  const settings = [dependsOn(nameless), argument];
  const contents = filesNamedBy(scenario).map(
    (name) => Object.hasOwn(files, name) && hashOfFile(files[name]),
  );
  return hash(
    new TextEncoder().encode(JSON.stringify([settings, contents], withSortedKeys)),
  ).toString(36);
}

/** Whether the view holds the search's mark, and a way to change that. */
export function useAsked(
  search: Search,
  argument?: unknown,
): [asked: boolean, setAsked: (isAsked: boolean) => void] {
  const asked = useStudy(
    ({ view }) => view.searches?.[search.view]?.includes(markOf(search, argument)) ?? false,
  );
  const setAsked = (isAsked: boolean): void => {
    const [{ searches }, mark] = [useStudy.getState().view, markOf(search, argument)];
    const others = searches?.[search.view]?.filter((other) => other !== mark) ?? [];
    const marks = isAsked ? [...others, mark].slice(-SEARCHES_KEPT) : others;
    setView({ searches: { ...searches, [search.view]: marks } });
  };
  return [asked, setAsked];
}

/** How the search stands. One that was asked for on another visit is run again. */
export function useSearch<Name extends TaskName>(
  name: Name,
  argument: ArgumentOf<Name>,
  search: Search,
): StateOf<Name> {
  const [asked, setAsked] = useAsked(search, argument);
  const state = useTask(name, argument, { ...search, when: asked });
  // A result may be at hand from another study with the same inputs, but this one's link lacks it.
  const shown = asked || state.status === 'cancelled';
  return {
    ...(shown ? state : { status: 'idle' }),
    restart: () => (state.restart(), setAsked(true)),
    cancel: () => (state.cancel(), setAsked(false)),
  };
}
