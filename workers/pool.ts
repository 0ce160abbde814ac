import { range } from '../src/linalg/vector';
import type { StudyInput } from '../src/scenario/files';
import { isCostlyToCopy, type Job, type Pool, serialPool } from '../src/studies/execution/pool';
import { Connection, type Thread } from './connection';
import type { jobHost } from './job-host';

/** Each worker holds a copy of the study, so more of them cost memory for little gain. */
const MOST_WORKERS = 8;

/** Workers start when they are first needed, and one that has crashed is replaced. */
export class WorkerPool implements Pool {
  private readonly workers: Connection<typeof jobHost>[] = [];

  constructor(
    private readonly start: () => Thread,
    private readonly size: number,
  ) {}

  async map<Argument, Result>(
    job: Job<Argument, Result>,
    input: StudyInput,
    args: readonly Argument[],
    onResult?: (result: Result, index: number) => void,
    signal?: AbortSignal,
  ): Promise<Result[]> {
    // Work that can be stopped needs a thread of its own, whatever that costs.
    if (!signal && isCostlyToCopy(input)) return serialPool.map(job, input, args, onResult);
    const results: Result[] = [];
    let next = 0;
    const drain = async (slot: number, end: number): Promise<void> => {
      if (!this.workers[slot]?.alive) this.workers[slot] = new Connection(this.start());
      const worker = this.workers[slot];
      const stop = (): void => worker.close(signal?.reason);
      signal?.addEventListener('abort', stop);
      try {
        while (next < end) {
          const index = next++;
          results[index] = (await worker.call((host) =>
            host.run(job.name, worker.ship(input), args[index]),
          )) as Result;
          onResult?.(results[index], index);
        }
      } catch (error) {
        next = args.length;
        throw error;
      } finally {
        signal?.removeEventListener('abort', stop);
      }
    };
    // A second job waits at each worker, so that none idles while its answer is on the way. The last
    // few are not queued, because they should go to whichever worker is free.
    const free = Math.max(1, this.size - (job.besideCaller ? 1 : 0));
    const slots = range(Math.min(free, MOST_WORKERS, args.length));
    const ends = [args.length, args.length - 2 * slots.length];
    await Promise.all(ends.flatMap((end) => slots.map((slot) => drain(slot, end))));
    return results;
  }

  close(): void {
    for (const worker of this.workers.splice(0)) worker.close();
  }
}
