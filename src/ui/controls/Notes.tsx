import type { JSX } from 'react';
import type { Message } from '../../messages';
import { plainWords } from '../help/plain-words';
import { Explained } from '../help/Term';

export function Notes({ notes }: { notes: readonly Message[] }): JSX.Element | null {
  if (notes.length === 0) return null;
  return (
    <ul className="notes">
      {[...new Set(notes.map(plainWords))].map((note) => (
        <li key={note}>
          <Explained text={note} />
        </li>
      ))}
    </ul>
  );
}

export function ErrorNotice({ text }: { text?: string }): JSX.Element | null {
  return text ? (
    <p className="notice error" role="alert">
      {text}
    </p>
  ) : null;
}
