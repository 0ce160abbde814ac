import { type JSX, type PropsWithChildren, useEffect, useRef, useState } from 'react';

/** A button that opens a panel beside it. Escape, or a click or Tab elsewhere, closes it. */
export function Menu({
  label,
  className = '',
  children,
}: PropsWithChildren<{ label: string; className?: string }>): JSX.Element {
  const [open, setOpen] = useState(false);
  const [menu, button] = [useRef<HTMLDivElement>(null), useRef<HTMLButtonElement>(null)];
  useEffect(() => {
    if (!open) return;
    const closeIfOutside = ({ target }: Event): void => {
      if (!menu.current?.contains(target as Node)) setOpen(false);
    };
    const listening = new AbortController();
    for (const type of ['pointerdown', 'focusin'])
      addEventListener(type, closeIfOutside, { signal: listening.signal });
    return () => listening.abort();
  }, [open, menu]);
  return (
    <div
      ref={menu}
      className={`menu ${className}`}
      onKeyDown={({ key }) => {
        if (key !== 'Escape') return;
        setOpen(false);
        button.current?.focus();
      }}
    >
      <button ref={button} aria-expanded={open} onClick={() => setOpen(!open)}>
        {label}
      </button>
      <div className="menu-panel" data-open={open}>
        {children}
      </div>
    </div>
  );
}
