// Long work that outlives the view which asked for it, such as a search.
import { useEffect, useEffectEvent } from 'react';
import { create } from 'zustand';
import { filesNamedBy } from '../../scenario/files';
import type { Scenario } from '../../scenario/schema';
import { identitiesOf } from '../../studies/execution/cache';
import { useStudy } from '../state/study';
import { Lane, type Task } from './lane';
import { follow, type Outcome, type TaskState } from './use-task';

/** Results are small, so a few earlier ones are kept for an undo or a second look. */
const RESULTS_KEPT = 8;
/** A worker holds a copy of the study, so one with nothing to do is ended. */
const IDLE_MILLISECONDS = 15_000;

/** The views that have an analysis under way. */
export const useBusyViews = create<Partial<Record<string, boolean>>>(() => ({}));

/** One kind of analysis, with a worker of its own. Make it once, outside any component. */
export class Analysis<Result, Partial = never, Variant = string> {
  readonly useOutcomes = create<Record<string, Outcome<Result, Partial>>>(() => ({}));
  private readonly lane = new Lane();
  private running?: { variant: Variant; key: string };
  private idle?: number;

  /** `inputsOf` picks what the result depends on. The work stops when that, or a file, changes. */
  constructor(
    private readonly view: string,
    private readonly inputsOf: (scenario: Scenario, variant: Variant) => unknown = (all) => all,
  ) {
    useStudy.subscribe(() => {
      if (!this.running || this.running.key === this.keyFor(this.running.variant)) return;
      this.finish();
      this.lane.dismiss();
    });
  }

  /** All that the result depends on, apart from the contents of the files. */
  settingsFor(variant: Variant): unknown {
    const { scenario } = useStudy.getState();
    return [this.inputsOf({ ...scenario, name: undefined }, variant), variant];
  }

  keyFor(variant: Variant): string {
    const { scenario, files } = useStudy.getState();
    return JSON.stringify([this.settingsFor(variant), identitiesOf(files, filesNamedBy(scenario))]);
  }

  start(variant: Variant, task: Task<Result>): void {
    this.finish();
    clearTimeout(this.idle);
    const mine = (this.running = { variant, key: this.keyFor(variant) });
    useBusyViews.setState({ [this.view]: true });
    const keep = (outcome: Outcome<Result, Partial>): void => this.keep(mine.key, outcome);
    keep({ status: 'running' });
    follow<Result, Partial>(this.lane, task, (changes) => {
      if (this.running !== mine) return;
      keep({ ...this.useOutcomes.getState()[mine.key], ...changes });
      if (changes.status !== 'running') this.finish();
    });
  }

  cancel(): void {
    this.lane.cancel();
  }

  private keep(key: string, outcome?: Outcome<Result, Partial>): void {
    const others = Object.entries(this.useOutcomes.getState()).filter(([other]) => other !== key);
    const kept = Object.fromEntries(others.slice(-RESULTS_KEPT));
    this.useOutcomes.setState(outcome ? { ...kept, [key]: outcome } : kept, true);
  }

  /** Work that did not reach its end leaves nothing behind. */
  private finish(): void {
    if (!this.running) return;
    const { key } = this.running;
    this.running = undefined;
    if (this.useOutcomes.getState()[key]?.status === 'running') this.keep(key);
    useBusyViews.setState({ [this.view]: false });
    this.idle = window.setTimeout(() => this.lane.end(), IDLE_MILLISECONDS);
  }
}

interface AnalysisOptions<Variant> {
  /** The view's own choices that the result depends on. */
  variant?: Variant;
  /** Starts it unasked, whenever there is no result. Otherwise `restart` starts it. */
  automatic?: boolean;
}

/** How the analysis stands for the study as it is. While it has no result, `value` is the last one. */
export function useAnalysis<Result, Partial, Variant>(
  analysis: Analysis<Result, Partial, Variant>,
  task: Task<Result>,
  { variant = '' as Variant, automatic }: AnalysisOptions<Variant> = {},
): TaskState<Result, Partial> {
  const key = useStudy(() => analysis.keyFor(variant));
  const outcomes = analysis.useOutcomes();
  const outcome: Outcome<Result, Partial> | undefined = outcomes[key];
  const restart = (): void => analysis.start(variant, task);
  const start = useEffectEvent(restart);
  const due = automatic && !outcome;
  useEffect(() => void (due && start()), [due, key]);
  return {
    status: due ? 'running' : 'idle',
    value: Object.values(outcomes).findLast(({ status }) => status === 'done')?.value,
    ...(outcome as Outcome<Result, Partial> | undefined),
    cancel: () => analysis.cancel(),
    restart,
  };
}
