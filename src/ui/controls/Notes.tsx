import type { JSX } from 'react';
import { plainWords } from '../help/plain-words';
import { Explained } from '../help/Term';

export function Notes({ notes }: { notes: readonly string[] }): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <ul className="notes">
      {[...new Set(notes)].map((note) => (
        <li key={note}>
          <Explained text={plainWords(note)} />
        </li>
      ))}
    </ul>
  );
}
