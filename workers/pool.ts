import type { StudyInput } from '../src/scenario/files';
import type { Job, Pool } from '../src/studies/pool';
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
  ): Promise<Result[]> {
    const results: Result[] = [];
    let next = 0;
    const drain = async (_: unknown, slot: number): Promise<void> => {
      if (!this.workers[slot]?.alive) this.workers[slot] = new Connection(this.start());
      const worker = this.workers[slot];
      try {
        for (let index = next++; index < args.length; index = next++) {
          results[index] = (await worker.call((host) =>
            host.run(job.name, worker.ship(input), args[index]),
          )) as Result;
          onResult?.(results[index], index);
        }
      } finally {
        next = Math.max(next, args.length);
      }
    };
    await Promise.all(
      Array.from({ length: Math.min(this.size, MOST_WORKERS, args.length) }, drain),
    );
    return results;
  }

  close(): void {
    for (const worker of this.workers.splice(0)) worker.close();
  }
}
