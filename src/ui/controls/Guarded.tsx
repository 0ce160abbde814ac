import type { JSX, ReactNode } from 'react';
import { accessTo, type Part } from '../state/embed';

/** A part of the page that an embedding link may hide or lock. */
export function Guarded({
  part,
  children,
}: {
  part: Part;
  children: ReactNode;
}): JSX.Element | null {
  const access = accessTo(part);
  if (access === 'hide') return null;
  return access === 'lock' ? (
    <fieldset className="locked" disabled>
      {children}
    </fieldset>
  ) : (
    <>{children}</>
  );
}
