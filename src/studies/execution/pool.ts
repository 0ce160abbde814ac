import type { StudyInput } from '../../scenario/files';

/** Work that another thread can do. Its argument and result must survive a structured clone. */
export interface Job<Argument, Result> {
  name: string;
  run(input: StudyInput, argument: Argument): Promise<Result>;
}

export interface Pool {
  /** The results, in the order of the arguments. `onResult` hears of each as it comes. */
  map<Argument, Result>(
    job: Job<Argument, Result>,
    input: StudyInput,
    args: readonly Argument[],
    onResult?: (result: Result, index: number) => void,
  ): Promise<Result[]>;
  /** Has each thread do a job now, so that what the job caches is ready when the work comes. */
  warm?<Argument>(job: Job<Argument, unknown>, input: StudyInput, argument: Argument): void;
}

/** Does the work on this thread. */
export const serialPool: Pool = {
  async map(job, input, args, onResult) {
    const results = [];
    for (const [index, argument] of args.entries()) {
      results.push(await job.run(input, argument));
      onResult?.(results[index], index);
    }
    return results;
  },
};

/** How long work is spread over threads and reported on. */
export interface WorkOptions {
  pool?: Pool;
  /** What is being done, and the share of it that is done. */
  progress?: (task: string, fraction: number) => void;
}
