import type { Sensor } from '../../scenario/schema';
import { hasSlot } from '../../scenario/sensors';
import type { Constraints } from './constraints';

/** The layout, with each choice of slots from `first` on that meets the request. */
function* completions(
  constraints: Constraints,
  layout: Sensor[],
  free: Sensor[],
  first: number,
): Generator<Sensor[]> {
  const { count, most } = constraints;
  if (layout.length >= (count ?? 1)) yield layout;
  if (layout.length === most) return;
  const needed = Math.max(1, (count ?? 0) - layout.length);
  for (let i = first; i + needed <= free.length; i++) {
    // The slots get dearer, so once the next few are too dear, all are.
    if (!constraints.affords([...layout, ...free.slice(i, i + needed)])) return;
    yield* completions(constraints, [...layout, free[i]], free, i + 1);
  }
}

/** Each layout once: a seat takes the first of its slots that the layout holds. */
function* seatings(
  constraints: Constraints,
  layout: Sensor[],
  free: Sensor[],
): Generator<Sensor[]> {
  const [seat] = constraints.emptySeats(layout);
  if (!seat) return yield* completions(constraints, layout, free, 0);
  for (const [i, slot] of seat.entries()) {
    const [seated, passed] = [[...layout, slot], seat.slice(0, i + 1)];
    if (!constraints.canComplete(seated)) continue;
    yield* seatings(
      constraints,
      seated,
      free.filter((other) => !hasSlot(passed, other)),
    );
  }
}

/** Every layout that meets the request, or null if there are more than `limit`. */
export function everyLayout(constraints: Constraints, limit: number): Sensor[][] | null {
  const layouts = [];
  for (const layout of seatings(constraints, [], constraints.slots)) {
    if (layouts.push(layout) > limit) return null;
  }
  return layouts;
}
