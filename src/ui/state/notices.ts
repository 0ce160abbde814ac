import { create } from 'zustand';
import { isInputError } from '../../errors';
import { plainWords } from '../help/plain-words';

interface Notices {
  /** About the last thing that the user tried. The next edit clears it. */
  action?: string;
  /** That work is not being saved. */
  storage?: string;
  /** Said once a visit. */
  advice?: string;
}

export const useNotices = create<Notices>(() => ({}));

export function messageOf(error: unknown): string {
  if (isInputError(error)) return plainWords(error.message);
  const outOfMemory =
    error instanceof Error && (error.name === 'WorkerCrash' || /alloc|memory/i.test(error.message));
  if (outOfMemory) {
    return 'The worker stopped, most likely for lack of memory. Your study is kept, and a new worker will take it up: try a shorter record or fewer modes.';
  }
  console.error(error);
  return `Something went wrong in Hindsight itself (${String(error)}). Your study is kept.`;
}

export function report(error: unknown): void {
  useNotices.setState({ action: messageOf(error) });
}
