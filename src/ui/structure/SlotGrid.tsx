import {
  type FocusEvent,
  type JSX,
  type KeyboardEvent,
  type ReactNode,
  useEffect,
  useRef,
} from 'react';
import { kindOfCode } from '../../scenario/sensors';
import { inDirection } from '../../structure/labels';
import { GROUND } from '../../structure/site';
import { useResults } from '../state/results';
import { LoadSlot } from './slots';

const MOVES: Record<string, [rows: number, columns: number]> = {
  ArrowUp: [-1, 0],
  ArrowDown: [1, 0],
  ArrowLeft: [0, -1],
  ArrowRight: [0, 1],
};

const buttonsIn = (element: Element): HTMLButtonElement[] => [
  ...element.querySelectorAll<HTMLButtonElement>('button:enabled'),
];
const clamped = <T,>(list: T[], index: number): T =>
  list[Math.max(0, Math.min(list.length - 1, index))];

/** Rows of slots, down to the ground, that are one stop for Tab. Arrows move among them, and d, v and a place a sensor. */
export function SlotGrid({
  className,
  children,
}: {
  className: string;
  children: ReactNode;
}): JSX.Element {
  const axes = useResults((state) => state.outline?.groundAxes) ?? [];
  const grid = useRef<HTMLDivElement>(null);
  const stop = useRef<EventTarget>(null);
  const markStop = (): void => {
    const buttons = buttonsIn(grid.current as Element);
    const current =
      buttons.find((button) => button === stop.current) ??
      buttons.find(({ classList }) => classList.contains('point-button'));
    for (const button of buttons) button.tabIndex = button === current ? 0 : -1;
  };
  useEffect(markStop);

  const onFocus = ({ target }: FocusEvent): void => {
    stop.current = target;
    markStop();
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const target = event.target as HTMLButtonElement;
    const row = target.closest('[data-position]');
    if (!row || event.ctrlKey || event.metaKey || event.altKey) return;
    const kind = kindOfCode(event.key);
    if (kind) row.querySelector<HTMLElement>(`.${kind}`)?.click();
    if (!(event.key in MOVES)) return;
    event.preventDefault();
    const [down, right] = MOVES[event.key];
    const rows = [...event.currentTarget.querySelectorAll('[data-position]')];
    clamped(
      buttonsIn(clamped(rows, rows.indexOf(row) + down)),
      buttonsIn(row).indexOf(target) + right,
    )?.focus();
  };
  return (
    <div
      ref={grid}
      className={className}
      role="toolbar"
      aria-label="Loads and sensors. Arrow keys move; d, v and a place a sensor."
      onFocus={onFocus}
      onKeyDown={onKeyDown}
    >
      {children}
      {(axes.length > 1 ? axes : [undefined]).map((direction) => (
        <div key={direction ?? ''} className="slot-row" data-position="ground">
          <LoadSlot
            site={{ ...GROUND, direction }}
            label={`the ground${inDirection({ direction })}`}
          />
          <span className="ground-label">Ground{inDirection({ direction })}</span>
        </div>
      ))}
    </div>
  );
}
