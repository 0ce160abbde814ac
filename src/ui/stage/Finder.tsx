import { type JSX, useId, useState } from 'react';
import type { Wireframe } from '../../structure/wireframe';
import type { Selection } from '../../studies/present/drawing/scene';

const MOST_OFFERED = 30;

/** Those of that very name come first. A node and a member may share one. */
export function matching({ joints, members }: Wireframe, query: string): Selection[] {
  const wanted = query.trim().toLowerCase();
  const found = [
    ...joints.map(({ name }) => ({ name, one: { node: name } })),
    ...members.map(({ name }) => ({ name, one: { member: name } })),
  ].filter(({ name }) => name.toLowerCase().includes(wanted));
  const rank = (name: string): number =>
    name === query.trim() ? 0 : name.toLowerCase() === wanted ? 1 : 2;
  return found
    .sort((a, b) => rank(a.name) - rank(b.name))
    .slice(0, MOST_OFFERED)
    .map(({ one }) => one);
}

interface FinderProps {
  wireframe: Wireframe;
  label: string;
  onFind(found: Selection): void;
}

/** A search by name, whose matches are listed under it. */
export function Finder({ wireframe, label, onFind }: FinderProps): JSX.Element {
  const [query, setQuery] = useState('');
  const [active, setActive] = useState(0);
  const id = useId();
  const isOpen = query.trim() !== '';
  const found = isOpen ? matching(wireframe, query) : [];
  const take = (one: Selection): void => {
    setQuery('');
    onFind(one);
  };
  return (
    <div className="finder">
      <input
        type="search"
        role="combobox"
        aria-label={label}
        aria-expanded={found.length > 0}
        aria-controls={id}
        aria-activedescendant={found[active] && `${id}-${active}`}
        placeholder="Find by name"
        autoComplete="off"
        value={query}
        onChange={({ target }) => (setQuery(target.value), setActive(0))}
        onBlur={() => setQuery('')}
        onKeyDown={(event) => {
          const step = { ArrowDown: 1, ArrowUp: found.length - 1, Enter: 0 }[event.key];
          if (step === undefined || found.length === 0) return;
          event.preventDefault();
          if (event.key === 'Enter') take(found[active]);
          else setActive((active + step) % found.length);
        }}
      />
      <ul
        id={id}
        role="listbox"
        aria-label="Matches"
        hidden={found.length === 0}
        onMouseDown={(event) => event.preventDefault()}
      >
        {found.map((one, i) => (
          <li
            key={i}
            id={`${id}-${i}`}
            ref={i === active ? (item) => item?.scrollIntoView({ block: 'nearest' }) : undefined}
            role="option"
            aria-selected={i === active}
            onClick={() => take(one)}
          >
            {one.node ?? one.member}{' '}
            <span className="help">{one.node === undefined ? 'member' : 'node'}</span>
          </li>
        ))}
      </ul>
      {isOpen && found.length === 0 && (
        <p className="help" role="status">
          Nothing has that name.
        </p>
      )}
    </div>
  );
}
