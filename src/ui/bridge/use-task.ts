import { useEffect, useEffectEvent, useState } from 'react';
import { messageOf } from '../state/notices';
import { Dropped, Lane, type Task } from './lane';

/** Analyses, hints and uploads each have a worker, so that none waits for the study or for another. */
export const LANES = { analysis: new Lane(), hints: new Lane(), uploads: new Lane() };

export interface Progress {
  task: string;
  fraction: number;
}

export interface TaskState<Result, Partial = never> {
  status: 'idle' | 'running' | 'done' | 'cancelled' | 'failed';
  /** The last result. Unless the status is `done`, it is that of an earlier task. */
  value?: Result;
  partial?: Partial;
  progress?: Progress;
  error?: string;
  cancel(): void;
  restart(): void;
}

/** Runs `task` whenever `key` changes, unless the key is null. */
export function useTask<Result, Partial = never>(
  lane: Lane,
  key: string | null,
  task: Task<Result>,
): TaskState<Result, Partial> {
  type Outcome = Omit<TaskState<Result, Partial>, 'cancel' | 'restart'> & { id?: string };
  const [attempt, setAttempt] = useState(0);
  const [outcome, setOutcome] = useState<Outcome>({ status: 'idle' });
  const id = key === null ? undefined : `${attempt}:${key}`;
  const start = useEffectEvent(task);

  useEffect(() => {
    if (id === undefined) return;
    let wanted = true;
    const update = (changes: Outcome): void => {
      if (wanted)
        setOutcome((before) => ({
          ...(before.id === id ? before : { value: before.value }),
          ...changes,
          id,
        }));
    };
    lane
      .run(
        (lab, ship) => start(lab, ship),
        (event) => {
          if (event.kind === 'progress') update({ status: 'running', progress: event });
          if (event.kind === 'partial')
            update({ status: 'running', partial: event.value as Partial });
        },
      )
      .then(
        (value) => update({ status: 'done', value, partial: undefined }),
        (error: unknown) =>
          update(
            error instanceof Dropped
              ? { status: 'cancelled' }
              : { status: 'failed', error: messageOf(error) },
          ),
      );
    return () => {
      wanted = false;
      lane.dismiss();
    };
  }, [lane, id]);

  const current: Outcome =
    id === undefined
      ? { status: 'idle', value: outcome.value }
      : outcome.id === id
        ? outcome
        : { status: 'running', value: outcome.value };
  return { ...current, cancel: () => lane.cancel(), restart: () => setAttempt(attempt + 1) };
}
