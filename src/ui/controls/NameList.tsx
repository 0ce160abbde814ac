import { type JSX, useLayoutEffect, useRef } from 'react';
import type { NamedOption } from './name-search';
import './name-list.css';

/** Only so many are in the document, around the one that the keys have reached. */
const MOST_LISTED = 120;
/** Pixels. */
const [LEAST_WIDTH, MOST_HEIGHT, EDGE] = [200, 280, 8];

/** Under the field, or over it where there is more room, as when a phone's keyboard is up. */
function placeBeside(list: HTMLElement, field: HTMLElement): void {
  const { left, top, bottom, width } = field.getBoundingClientRect();
  const { offsetTop = 0, height = innerHeight } = visualViewport ?? {};
  const [above, below] = [top - offsetTop - EDGE, offsetTop + height - bottom - EDGE];
  const isBelow = below >= Math.min(MOST_HEIGHT, above);
  const wide = Math.max(width, LEAST_WIDTH);
  Object.assign(list.style, {
    width: `${wide}px`,
    maxHeight: `${Math.min(MOST_HEIGHT, isBelow ? below : above)}px`,
    left: `${Math.max(EDGE, Math.min(left, innerWidth - wide - EDGE))}px`,
    top: `${isBelow ? bottom + 2 : top - 2}px`,
    translate: isBelow ? '' : '0 -100%',
  });
}

interface NameListProps<Option> {
  /** That of the field. Each option's is this with its index. */
  fieldId: string;
  label: string;
  options: readonly Option[];
  /** −1 for none. */
  active: number;
  describe(option: Option): string;
  onChoose(option: Option): void;
}

/** The list of a `NameField`. It is in the top layer, so that no table or dialog clips it. */
export function NameList<Option extends NamedOption>(props: NameListProps<Option>): JSX.Element {
  const { fieldId, label, options, active, describe, onChoose } = props;
  const list = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => {
    const [element, field] = [list.current, document.getElementById(fieldId)];
    if (!element || !field) return;
    const place = (): void => placeBeside(element, field);
    element.showPopover();
    place();
    const listening = new AbortController();
    addEventListener('scroll', place, { capture: true, signal: listening.signal });
    visualViewport?.addEventListener('resize', place, { signal: listening.signal });
    return () => listening.abort();
  }, [fieldId]);
  useLayoutEffect(() => {
    list.current?.querySelector('[aria-selected=true]')?.scrollIntoView({ block: 'nearest' });
  }, [active]);

  const first = Math.max(0, Math.min(active - MOST_LISTED / 2, options.length - MOST_LISTED));
  const unlisted = options.length - MOST_LISTED;
  return (
    <div
      ref={list}
      id={`${fieldId}-list`}
      className="name-list"
      popover="manual"
      role="listbox"
      aria-label={`Names for ${label}`}
      tabIndex={-1}
      // The field keeps the focus.
      onMouseDown={(event) => event.preventDefault()}
    >
      {options.slice(first, first + MOST_LISTED).map((option, i) => (
        <div
          key={first + i}
          id={`${fieldId}-${first + i}`}
          role="option"
          aria-selected={first + i === active}
          aria-posinset={first + i + 1}
          aria-setsize={options.length}
          onClick={() => onChoose(option)}
        >
          {option.name} <span className="remark">{describe(option)}</span>
        </div>
      ))}
      {unlisted > 0 && (
        <p className="remark" aria-hidden>
          Type to search {unlisted.toLocaleString('en')} more.
        </p>
      )}
    </div>
  );
}
