import type { JSX, KeyboardEvent } from 'react';

export interface Tab {
  id: string;
  label: string;
  /** Work is under way there. */
  busy?: boolean;
}

export function Tabs({
  label,
  className,
  tabs,
  current,
  onChoose,
}: {
  label: string;
  className: string;
  tabs: Tab[];
  current: string;
  onChoose(id: string): void;
}): JSX.Element {
  const onKeyDown = (event: KeyboardEvent): void => {
    const here = tabs.findIndex(({ id }) => id === current);
    const target = { ArrowRight: here + 1, ArrowLeft: here - 1, Home: 0, End: -1 }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    const index = (target + tabs.length) % tabs.length;
    onChoose(tabs[index].id);
    (event.currentTarget.children[index] as HTMLElement).focus();
  };
  return (
    <div className={className} role="tablist" aria-label={label} onKeyDown={onKeyDown}>
      {tabs.map(({ id, label: name, busy }) => (
        <button
          key={id}
          role="tab"
          className={busy && id !== current ? 'busy' : undefined}
          title={busy ? 'Work goes on here' : undefined}
          aria-selected={id === current}
          aria-controls="view"
          tabIndex={id === current ? 0 : -1}
          onClick={() => onChoose(id)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
