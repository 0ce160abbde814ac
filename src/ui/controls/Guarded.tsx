import type { ReactNode } from 'react';
import { accessTo, type Part } from '../state/embed';

/** A part of the page that an embedding link may hide or lock. */
export function Guarded({ part, children }: { part: Part; children: ReactNode }): ReactNode {
  const access = accessTo(part);
  if (access === 'hide') return null;
  if (access !== 'lock') return children;
  return (
    <fieldset className="locked" disabled>
      {children}
    </fieldset>
  );
}
