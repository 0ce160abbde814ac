// Keys and buttons pull for as long as they are held, and a tap still gives a shove.
import { setPull } from './push-state';

const SHORTEST_MILLISECONDS = 300;

let held: { direction: number; since: number } | undefined;
let timer: number | undefined;

export function press(direction: number): void {
  if (held?.direction === direction) return;
  clearTimeout(timer);
  held = { direction, since: performance.now() };
  setPull(direction);
}

/** With a direction, only if that is the one that is held. */
export function release(direction: number | undefined = held?.direction): void {
  if (!held || held.direction !== direction) return;
  timer = window.setTimeout(
    () => setPull(0),
    held.since + SHORTEST_MILLISECONDS - performance.now(),
  );
  held = undefined;
}
