import { geometryOf } from '../../kinds';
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
    /** Ends the threads that are at work on it, and the call then fails with its reason. */
    signal?: AbortSignal,
  ): Promise<Result[]>;
}

/** How long work is spread over threads and reported on. */
export interface WorkOptions {
  pool?: Pool;
  /** What is being done, and the share of it that is done. */
  progress?: (task: Message, fraction: number) => void;
}

/** With this many members, a thread takes a second or more and 100 MB to build its own model. */
const MOST_MEMBERS_COPIED = 5000;

/** Whether more threads would each spend longer, and more memory, on the structure than they save. */
export const isCostlyToCopy = ({ scenario }: StudyInput): boolean =>
  (geometryOf(scenario.structure)?.wireframe?.members.length ?? 0) > MOST_MEMBERS_COPIED;

/** Keeps work on this thread for its first `seconds`, since a short search ends before threads pay. */
export function afterPatience(pool: Pool | undefined, seconds: number = 1): Pool {
  let spent = 0;
  return {
    async map(job, input, args, onResult) {
      const results = [];
      for (const [index, argument] of args.entries()) {
        if (pool && spent >= seconds) {
          const onLater: typeof onResult = (result, i) => onResult?.(result, index + i);
          return [...results, ...(await pool.map(job, input, args.slice(index), onLater))];
        }
        const start = performance.now();
        results.push(await job.run(input, argument));
        spent += (performance.now() - start) / 1000;
        onResult?.(results[index], index);
      }
      return results;
    },
  };
}

/** Does all of the work on this thread. */
export const serialPool = afterPatience(undefined);
