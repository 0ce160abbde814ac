// How the runs of one task stand, each under the key of its inputs.

import { create, createStore } from 'zustand';
import type { Emit, TaskProgress } from '../../../workers/events';
import { messageOf } from '../state/notices';
import { useStudy } from '../state/study';
import { Dropped, Lane } from './lane';

export interface Outcome<Result = unknown, Partial = unknown> {
  status: 'idle' | 'running' | 'done' | 'cancelled' | 'failed';
  /** The last result. Unless the status is `done`, it is that of other inputs. */
  value?: Result;
  partial?: Partial;
  progress?: TaskProgress;
  error?: string;
}

/** Results are small, so a few earlier ones are kept for an undo or a second look. */
const RESULTS_KEPT = 8;
/** A worker holds a copy of the study, so one with nothing to do is ended. */
const IDLE_MILLISECONDS = 15_000;

/** The views that have a task under way. */
export const useBusyViews = create<Partial<Record<string, boolean>>>(() => ({}));

export class Outcomes {
  readonly store = createStore<Record<string, Outcome>>(() => ({}));
  private running?: { key: string; unsubscribe(): void };

  /** With no lane, the task shares a worker, and is left to end by itself. */
  constructor(
    private readonly lane?: Lane,
    private readonly view?: string,
  ) {}

  /** The work stops as soon as an edit changes its key. */
  start(keyNow: () => string, work: (listen: Emit) => Promise<unknown>): void {
    this.finish();
    const key = keyNow();
    const unsubscribe = useStudy.subscribe(() => keyNow() === key || this.stop());
    const mine = (this.running = { key, unsubscribe });
    if (this.view) useBusyViews.setState({ [this.view]: true });
    this.keep(key, { status: 'running' });
    const update = (changes: Outcome): void => {
      if (this.running !== mine) return;
      this.keep(key, { ...this.store.getState()[key], ...changes });
      if (changes.status !== 'running') this.finish();
    };
    work((event) => {
      if (event.kind === 'progress') update({ status: 'running', progress: event });
      if (event.kind === 'partial') update({ status: 'running', partial: event.value });
    }).then(
      (value) => update({ status: 'done', value, partial: undefined }),
      (error: unknown) =>
        update(
          error instanceof Dropped
            ? { status: 'cancelled' }
            : { status: 'failed', error: messageOf(error) },
        ),
    );
  }

  cancel(): void {
    const key = this.running?.key;
    if (key) this.keep(key, { ...this.store.getState()[key], status: 'cancelled' });
    this.lane?.cancel();
    this.finish();
  }

  /** For work that nobody waits for any more. */
  stop(): void {
    if (this.running) this.lane?.dismiss();
    this.finish();
  }

  /** For a component that has gone, with the task that was its own. */
  close(): void {
    this.stop();
    this.lane?.endAfter(IDLE_MILLISECONDS);
  }

  private keep(key: string, outcome?: Outcome): void {
    const others = Object.entries(this.store.getState()).filter(([other]) => other !== key);
    const kept = Object.fromEntries(others.slice(-RESULTS_KEPT));
    this.store.setState(outcome ? { ...kept, [key]: outcome } : kept, true);
  }

  /** Work that did not reach its end leaves nothing behind. */
  private finish(): void {
    if (!this.running) return;
    const { key, unsubscribe } = this.running;
    this.running = undefined;
    unsubscribe();
    if (this.store.getState()[key]?.status === 'running') this.keep(key);
    if (!this.view) return;
    useBusyViews.setState({ [this.view]: false });
    this.lane?.endAfter(IDLE_MILLISECONDS);
  }
}
