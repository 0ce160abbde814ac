import { browserThread, Connection } from '../../../workers/connection';
import type { Emit, LabEvent } from '../../../workers/events';
import type { Lab } from '../../../workers/lab';
import type { ArgumentOf, ResultOf, TaskName } from '../../../workers/tasks';
import { isInputError } from '../../errors';
import type { LearntInput } from '../../studies/learnt';

/** Has the worker do one row of the table of tasks. */
export type Perform = <Name extends TaskName>(
  name: Name,
  argument: ArgumentOf<Name>,
  input?: LearntInput,
) => Promise<ResultOf<Name>>;

/** It is called when its turn comes, so that it can send the study as it then stands. */
export type Task<Result> = (perform: Perform) => Promise<Result>;

/** A task was cancelled, or a newer one took its place. */
export class Dropped extends Error {}

/** How long an overtaken task may take to stop by itself before its worker is ended. */
const GRACE_MILLISECONDS = 500;

/** One worker that does one task at a time, where only the newest task matters. */
export class Lane {
  private connection?: Connection<Lab>;
  private running?: { done: Promise<unknown>; listen?: Emit; overtakenAt?: number };
  private latest = 0;
  private idle?: ReturnType<typeof setTimeout>;

  /** `always` hears every event, also those between tasks. */
  constructor(private readonly always?: Emit) {}

  async run<Result>(task: Task<Result>, listen?: Emit): Promise<Result> {
    clearTimeout(this.idle);
    const ticket = ++this.latest;
    const requireLatest = (): void => {
      if (ticket !== this.latest) throw new Dropped();
    };
    const { running } = this;
    if (running) {
      running.listen = undefined;
      running.overtakenAt ??= performance.now();
      void this.ask((perform) => perform('study/abandon', undefined)).catch(() => undefined);
      const patience = running.overtakenAt + GRACE_MILLISECONDS - performance.now();
      await Promise.race([running.done, new Promise((resolve) => setTimeout(resolve, patience))]);
      requireLatest();
      if (this.running === running) this.connection?.close(new Dropped());
    }
    const result = this.ask(task);
    const release = (): void => {
      if (this.running === mine) this.running = undefined;
    };
    const mine: NonNullable<Lane['running']> = { done: result.then(release, release), listen };
    this.running = mine;
    return result.finally(requireLatest);
  }

  /** Outside the queue: the worker answers when it next can. A worker that has ended is replaced. */
  ask<Result>(task: Task<Result>): Promise<Result> {
    const connection = this.connection?.alive ? this.connection : this.connect();
    return connection
      .call((lab) =>
        task(
          (name, argument, input) =>
            lab.perform(name, argument, input && connection.ship(input)) as Promise<never>,
        ),
      )
      .catch((error: Error) => {
        // After anything but bad input, such as a failed allocation, its state is not to be trusted.
        if (!isInputError(error)) connection.close(error);
        throw error;
      });
  }

  /** Lets a short task end by itself, which keeps the worker and what it has worked out. */
  dismiss(): void {
    if (this.running) void this.run(() => Promise.resolve()).catch(() => undefined);
  }

  cancel(): void {
    this.latest++;
    if (this.running) this.connection?.close(new Dropped());
  }

  /** Frees the worker's memory. The next task starts another. */
  end(): void {
    this.connection?.close(new Dropped());
  }

  /** Unless a task comes first. */
  endAfter(milliseconds: number): void {
    clearTimeout(this.idle);
    this.idle = setTimeout(() => this.end(), milliseconds);
  }

  private connect(): Connection<Lab> {
    const worker = new Worker(new URL('../../../workers/lab.ts', import.meta.url), {
      type: 'module',
    });
    const connection = new Connection<Lab>(browserThread(worker));
    worker.addEventListener(
      'message',
      ({ data: { event } }: MessageEvent<{ event?: LabEvent }>) => {
        if (!event || !connection.alive) return;
        this.always?.(event);
        this.running?.listen?.(event);
      },
    );
    return (this.connection = connection);
  }
}
