// An analysis that runs only when it is asked for. The view remembers that, so a link carries it.
import { filesNamedBy } from '../../scenario/files';
import type { Scenario } from '../../scenario/schema';
import { withSortedKeys } from '../../scenario/tuned-for';
import { SEARCHES_KEPT, type View } from '../../scenario/view';
import { hash } from '../../signals/random';
import { perObject } from '../../studies/execution/cache';
import { setView, useStudy } from '../state/study';
import { Analysis, useAnalysis } from './analysis';
import type { Task } from './lane';
import type { TaskState } from './use-task';

type Kind = keyof NonNullable<View['searches']>;

const hashOfFile = perObject(hash);

export class Search<Result, Partial, Variant = string> extends Analysis<Result, Partial, Variant> {
  constructor(
    private readonly kind: Kind,
    inputsOf: (scenario: Scenario, variant: Variant) => unknown,
  ) {
    super(kind, inputsOf);
  }

  isAsked(variant: Variant): boolean {
    return useStudy.getState().view.searches?.[this.kind]?.includes(this.markOf(variant)) ?? false;
  }

  setAsked(variant: Variant, asked: boolean): void {
    const [{ searches }, mark] = [useStudy.getState().view, this.markOf(variant)];
    const others = searches?.[this.kind]?.filter((other) => other !== mark) ?? [];
    const marks = asked ? [...others, mark].slice(-SEARCHES_KEPT) : others;
    setView({ searches: { ...searches, [this.kind]: marks } });
  }

  /** The same for equal inputs on any visit. */
  private markOf(variant: Variant): string {
    const { scenario, files } = useStudy.getState();
    const contents = filesNamedBy(scenario).map(
      (name) => Object.hasOwn(files, name) && hashOfFile(files[name]),
    );
    const text = JSON.stringify([this.settingsFor(variant), contents], withSortedKeys);
    return hash(new TextEncoder().encode(text)).toString(36);
  }
}

/** How the search stands. One that was asked for on another visit is run again. */
export function useSearch<Result, Partial, Variant>(
  search: Search<Result, Partial, Variant>,
  task: Task<Result>,
  variant: Variant,
): TaskState<Result, Partial> {
  const asked = useStudy(() => search.isAsked(variant));
  const state = useAnalysis(search, task, { variant, automatic: asked });
  // A result may be at hand from another study with the same inputs, but this one's link lacks it.
  const shown = asked || state.status === 'cancelled';
  return {
    ...(shown ? state : { status: 'idle' }),
    restart() {
      state.restart();
      search.setAsked(variant, true);
    },
    cancel() {
      state.cancel();
      search.setAsked(variant, false);
    },
  };
}
