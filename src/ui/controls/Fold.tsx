import { type JSX, type PropsWithChildren, Suspense, useState } from 'react';

/** A disclosure whose content is loaded and built only while it is open. */
export function Fold({
  title,
  summary,
  children,
}: PropsWithChildren<{ title: string; summary?: string }>): JSX.Element {
  const [open, setOpen] = useState(false);
  return (
    <details
      className="fold"
      onToggle={(event) =>
        event.target === event.currentTarget && setOpen(event.currentTarget.open)
      }
    >
      <summary>
        {title}
        {summary && <span className="fold-summary"> {summary}</span>}
      </summary>
      {open && (
        <div className="fold-body">
          <Suspense>{children}</Suspense>
        </div>
      )}
    </details>
  );
}
