import { useEffect, useEffectEvent, useState } from 'react';
import type { Message } from '../../messages';
import { messageOf } from '../state/notices';
import { Dropped, Lane, type Task } from './lane';

/** Hints and uploads each have a worker, so that neither waits for the study or for the other. */
export const LANES = { hints: new Lane(), uploads: new Lane() };

export interface Progress {
  task: Message;
  /** Left out where it is not known. */
  fraction?: number;
}

export interface Outcome<Result, Partial> {
  status: 'idle' | 'running' | 'done' | 'cancelled' | 'failed';
  /** The last result. Unless the status is `done`, it is that of an earlier task. */
  value?: Result;
  partial?: Partial;
  progress?: Progress;
  error?: string;
}

export interface TaskState<Result, Partial = never> extends Outcome<Result, Partial> {
  cancel(): void;
  restart(): void;
}

/** Runs the task, and tells `update` of each change in how it stands. */
export function follow<Result, Partial>(
  lane: Lane,
  task: Task<Result>,
  update: (changes: Outcome<Result, Partial>) => void,
): void {
  lane
    .run(task, (event) => {
      if (event.kind === 'progress') update({ status: 'running', progress: event });
      if (event.kind === 'partial') update({ status: 'running', partial: event.value as Partial });
    })
    .then(
      (value) => update({ status: 'done', value, partial: undefined }),
      (error: unknown) =>
        update(
          error instanceof Dropped
            ? { status: 'cancelled' }
            : { status: 'failed', error: messageOf(error) },
        ),
    );
}

/** Runs a short `task` whenever `key` changes, unless it is null, for as long as the component shows. */
export function useTask<Result, Partial = never>(
  lane: Lane,
  key: string | null,
  task: Task<Result>,
): TaskState<Result, Partial> {
  type Keyed = Outcome<Result, Partial> & { id?: string };
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<Keyed>({ status: 'idle' });
  const id = key === null ? undefined : `${attempt}:${key}`;
  const start = useEffectEvent(task);

  useEffect(() => {
    if (id === undefined) return;
    let wanted = true;
    const update = (changes: Keyed): void => {
      if (wanted)
        setOutcome((before) => ({
          ...(before.id === id ? before : { value: before.value }),
          ...changes,
          id,
        }));
    };
    follow(lane, (lab, ship) => start(lab, ship), update);
    return () => {
      wanted = false;
      lane.dismiss();
    };
  }, [lane, id]);

  const current: Keyed =
    id === undefined
      ? { status: 'idle', value: outcome.value }
      : outcome.id === id
        ? outcome
        : { status: 'running', value: outcome.value };
  return { ...current, cancel: () => lane.cancel(), restart: () => setAttempt(attempt + 1) };
}
