// Turns the events of a mouse, a pen or fingers into taps, drags and pinches, in the element's pixels.
import {
  type DOMAttributes,
  type MouseEvent,
  type RefObject,
  useEffect,
  useEffectEvent,
  useRef,
} from 'react';
import type { Spot } from '../../studies/present/drawing/camera';
import { apart } from '../../studies/present/drawing/scene';

export interface Gestures {
  /** `reach` is how near, in pixels, counts as on a thing. */
  hover(spot: Spot | undefined, reach: number): void;
  tap(spot: Spot, reach: number): void;
  /** Gives what follows the pointer, if it takes hold of anything there. */
  grab(spot: Spot, reach: number): Grip | undefined;
  drag(by: Spot, pans: boolean): void;
  zoom(factor: number, about: Spot): void;
  /** Whether the wheel is left to scroll the page. */
  scrolls(event: WheelEvent): boolean;
}

/** It is told of no spot when the drag is called off. */
export type Grip = (spot: Spot | undefined, done: boolean) => void;

/** Pixels that a pointer may slip in a tap. */
const SLIP = 5;

const reachOf = ({ pointerType }: { pointerType?: string }): number =>
  pointerType === 'touch' ? 22 : 12;

export function useGestures(
  ref: RefObject<HTMLElement | null>,
  on: Gestures,
): DOMAttributes<HTMLElement> {
  const pointers = useRef(new Map<number, Spot>());
  const press = useRef<{ start: Spot; moved: boolean; grip?: Grip }>(undefined);
  const spotOf = ({ clientX, clientY }: Pick<MouseEvent, 'clientX' | 'clientY'>): Spot => {
    const { x, y } = (ref.current as HTMLElement).getBoundingClientRect();
    return [clientX - x, clientY - y];
  };

  // React's own listeners are passive, and so cannot keep the page from scrolling.
  const onWheel = useEffectEvent((event: WheelEvent) => {
    if (on.scrolls(event)) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    on.zoom(
      Math.exp(-Math.max(-100, Math.min(100, pixels * (event.ctrlKey ? 4 : 1))) / 400),
      spotOf(event),
    );
  });
  useEffect(() => {
    const listening = new AbortController();
    const options = { passive: false, signal: listening.signal };
    const onTouch = (event: TouchEvent): void => {
      if (event.cancelable && (event.touches.length > 1 || press.current?.grip))
        event.preventDefault();
    };
    ref.current?.addEventListener('wheel', onWheel, options);
    ref.current?.addEventListener('touchmove', onTouch, options);
    return () => listening.abort();
  }, [ref]);

  function letGo(spot?: Spot): void {
    if (!press.current) return;
    if (press.current.moved) press.current.grip?.(spot, true);
    press.current.grip = undefined;
  }

  return {
    onPointerDown(event) {
      const spot = spotOf(event);
      if (event.isPrimary) pointers.current.clear();
      pointers.current.set(event.pointerId, spot);
      event.currentTarget.setPointerCapture(event.pointerId);
      letGo();
      const alone = pointers.current.size === 1;
      const grip = alone && event.button === 0 ? on.grab(spot, reachOf(event)) : undefined;
      press.current = { start: spot, moved: !alone, grip };
    },
    onPointerMove(event) {
      const [spot, last, held] = [
        spotOf(event),
        pointers.current.get(event.pointerId),
        press.current,
      ];
      if (!last || !held) return on.hover(spot, reachOf(event));
      if (!held.moved && apart(spot, held.start) < SLIP) return;
      held.moved = true;
      pointers.current.set(event.pointerId, spot);
      on.hover(undefined, 0);
      if (held.grip) return held.grip(spot, false);
      const by: Spot = [spot[0] - last[0], spot[1] - last[1]];
      const other = [...pointers.current].find(([id]) => id !== event.pointerId)?.[1];
      if (!other) return on.drag(by, event.shiftKey || event.buttons > 1);
      on.drag([by[0] / 2, by[1] / 2], true);
      on.zoom((apart(spot, other) || 1) / (apart(last, other) || 1), [
        (spot[0] + other[0]) / 2,
        (spot[1] + other[1]) / 2,
      ]);
    },
    onPointerUp(event) {
      if (!pointers.current.delete(event.pointerId)) return;
      letGo(spotOf(event));
      if (!press.current?.moved && event.button === 0) on.tap(spotOf(event), reachOf(event));
    },
    onPointerCancel(event) {
      pointers.current.delete(event.pointerId);
      letGo();
    },
    onPointerLeave: () => on.hover(undefined, 0),
    // The right button pans.
    onContextMenu: (event) => event.preventDefault(),
  };
}
