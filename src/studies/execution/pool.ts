import type { Message } from '../../messages';
import type { StudyInput } from '../../scenario/files';

/** Work that another thread can do. Its argument and result must survive a structured clone. */
export interface Job<Argument, Result> {
  name: string;
  /** Whether the caller works on meanwhile, and so needs a core to be left to it. */
  besideCaller?: boolean;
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
  progress?: (task: Message, fraction: number) => void;
}

/** Keeps work on this thread for its first `seconds`, since a short search ends before threads pay. */
export function afterPatience(pool: Pool, seconds: number): Pool {
  let spent = 0;
  return {
    async map(job, input, args, onResult) {
      const results = [];
      while (results.length < args.length && spent < seconds) {
        const index: number = results.length;
        const start = performance.now();
        results.push(await job.run(input, args[index]));
        spent += (performance.now() - start) / 1000;
        onResult?.(results[index], index);
      }
      const done = results.length;
      const onLater: typeof onResult = (result, index) => onResult?.(result, done + index);
      return [...results, ...(await pool.map(job, input, args.slice(done), onLater))];
    },
  };
}
