// The channels of a record as the ground's motion in several directions at once.
import type { Load, Scenario, Signal } from '../../scenario/schema';
import { areParallel, type Axis, type Direction } from '../../structure/direction';
import { GROUND, isGround } from '../../structure/site';
import { moveLoad, unpinLoadParameters } from '../state/edits';
import { groundDirectionIn } from './headings';

export interface Component {
  direction: Direction;
  /** The index of the channel, or −1 for none. */
  channel: number;
}

/**
 * One for each axis. Those that the study already reads stay as they are. Otherwise each channel goes
 * where its name says, and if no name says anything, the channels go in their order.
 */
export function firstComponents(
  axes: readonly Axis[],
  names: Map<number, string>,
  used: Component[],
): Component[] {
  const said = [...names].map(([channel, name]) => ({
    channel,
    direction: groundDirectionIn(name),
  }));
  const unsaid = said.filter(({ direction }) => !direction);
  const along = (list: Partial<Component>[], axis: Axis): Partial<Component> | undefined =>
    list.find(({ direction }) => direction && areParallel(direction, axis));
  if (used.length > 0) {
    const spare = axes
      .filter((axis) => !along(used, axis))
      .slice(0, Math.max(0, axes.length - used.length));
    return [...used, ...spare.map((direction) => ({ direction, channel: -1 }))];
  }
  // In a plane, any horizontal component will do for x, and no second one for z.
  const isPlane = !axes.includes('y');
  return axes.map((direction) => {
    const other =
      direction === 'z' && isPlane ? undefined : (isPlane && along(said, 'y')) || unsaid[0];
    const found = along(said, direction) ?? other;
    if (found === unsaid[0]) unsaid.shift();
    return { direction, channel: found?.channel ?? -1 };
  });
}

/**
 * Gives the ground each signal in its direction. The first takes the place of the `chosen` load, unless
 * that is the ground in another direction. What `isEarlier` and is not among them goes.
 */
export function shakeGround(
  draft: Scenario,
  parts: { direction: Direction; signal(own?: Signal): Signal }[],
  { chosen, usual, isEarlier }: { chosen: number; usual: Axis; isEarlier(load: Load): boolean },
): void {
  const count = draft.loads.length;
  const indexAlong = (direction: Direction): number =>
    draft.loads.findIndex(
      (load) => isGround(load) && areParallel(load.direction ?? usual, direction),
    );
  const isReplaced =
    !isGround(draft.loads[chosen]) && parts.every(({ direction }) => indexAlong(direction) < 0);
  if (isReplaced) moveLoad(draft, chosen, { ...GROUND, direction: parts[0].direction });
  const shaken = parts.map(({ direction, signal }) => {
    const load =
      draft.loads[indexAlong(direction)] ?? draft.loads[draft.loads.push({ ...GROUND }) - 1];
    return Object.assign(load, {
      direction,
      signal: signal(isEarlier(load) ? load.signal : undefined),
    });
  });
  draft.loads = draft.loads.filter(
    (load) => shaken.some((one) => one === load) || !(isGround(load) && isEarlier(load)),
  );
  if (draft.loads.length !== count) unpinLoadParameters(draft);
}
