import { create } from 'zustand';
import { type Fault, isInputError, messageFor } from '../../errors';
import { plainWords } from '../help/plain-words';

interface Notices {
  /** About the last thing that the user tried. The next edit clears it. */
  action?: string;
  /** Where on a framework that went wrong. It holds only while `action` does. */
  place?: Fault['place'];
  /** That framework, if it was refused. */
  wireframe?: Fault['wireframe'];
  /** That work is not being saved. */
  storage?: string;
  /** Said once a visit. */
  advice?: string;
}

export const useNotices = create<Notices>(() => ({}));

export function messageOf(error: unknown): string {
  if (isInputError(error)) return plainWords(messageFor(error.fault));
  const { name, message } = error instanceof Error ? error : new Error(String(error));
  if (name === 'WorkerMissing' || /dynamically imported|module script failed/.test(message))
    return 'A part of the lab could not be loaded from its site. Your study is kept: check the connection, and reload the page.';
  if (/alloc|out of memory|memory\.grow|maximum memory/i.test(message))
    return 'The worker stopped for lack of memory. Your study is kept, and a new worker will take it up: try a shorter record or fewer modes.';
  if (name === 'WorkerCrash')
    return `The worker stopped (${message}). Your study is kept, and a new worker will take it up.`;
  console.error(error);
  return `Something went wrong in Hindsight itself (${String(error)}). Your study is kept.`;
}

/** What a drawing needs to mark an error. */
export function markOf(error: unknown): Pick<Fault, 'place' | 'wireframe'> {
  const { place, wireframe }: Partial<Fault> = isInputError(error) ? error.fault : {};
  return { place, wireframe };
}

export function report(error: unknown): void {
  useNotices.setState({ action: messageOf(error), ...markOf(error) });
}
