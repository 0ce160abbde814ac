// What the browser keeps of lessons. It is apart from the saved studies, and each lesson and each
// mark has a key of its own, so that two tabs never write over each other.
import { create } from 'zustand';
import { readStored, writeStored } from '../state/web-storage';

const [DONE, OWN] = ['hindsight-done:', 'hindsight-lesson:'];

function allUnder(prefix: string): Record<string, unknown> {
  try {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(prefix));
    return Object.fromEntries(
      keys.map((key) => [key.slice(prefix.length), readStored('localStorage', key)]),
    );
  } catch {
    return {};
  }
}

interface Shelf {
  done: Record<string, unknown>;
  /** Lecturers' documents. */
  own: Record<string, unknown>;
  /** Whether something could be kept for this visit only. */
  unsaved?: boolean;
}

const readShelf = (): Shelf => ({ done: allUnder(DONE), own: allUnder(OWN) });

export const useShelf = create<Shelf>(readShelf);
addEventListener('storage', () => useShelf.getState().unsaved || useShelf.setState(readShelf()));

function shelve(part: 'done' | 'own', key: string, value: unknown): void {
  const saved = writeStored('localStorage', (part === 'done' ? DONE : OWN) + key, value);
  useShelf.setState((shelf) => ({
    [part]: { ...shelf[part], [key]: value },
    unsaved: shelf.unsaved || !saved,
  }));
}

export const markDone = (key: string): void => shelve('done', key, true);
/** Undefined takes it off the list. */
export const keepLesson = (key: string, document: unknown): void => shelve('own', key, document);
