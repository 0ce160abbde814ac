// The pointer and the keys on the map: what they point at, and what they do there.
import { useState } from 'react';
import type { Sensor } from '../../../scenario/schema';
import type { Spot } from '../../../studies/present/drawing/camera';
import { pick, type Scene } from '../../../studies/present/drawing/scene';
import type { Handles } from '../../stage/handles';
import { ARROWS } from '../../stage/Stage';
import { type Action, destinationsOf, swap } from './actions';
import { arranged, type Chart, markAt, markBeyond, markOf, nearest } from './arrange';
import { keyOf, type Slot } from './slots';

/** A sensor that is being dragged, and where it is now. */
export interface Move {
  from: Sensor[];
  to: Sensor[];
}

interface Pointed {
  by: 'hover' | 'tap' | 'key';
  slot?: Slot;
  /** Of a framework, where no slot is near. */
  member?: string;
}

interface Hand {
  chart: Chart;
  /** All that are placed or free, and those that are drawn. */
  slots: Slot[];
  shown: Slot[];
  actionOn(slot: Slot): Action | undefined;
  /** Hears of each click or drag that does something. */
  onAct?(): void;
  /** Left out where sensors cannot be dragged. */
  onMove?(move?: Move): void;
}

const KEYS =
  'Arrows go from slot to slot, N in order of gain, and Enter acts. Shift and arrows move the drawing.';

const byGain = (slots: Slot[]): Slot[] =>
  slots.toSorted((a, b) => (a.factor ?? Number.MAX_VALUE) - (b.factor ?? Number.MAX_VALUE));

export function useHand({ chart, slots, shown, actionOn, onAct, onMove }: Hand): {
  handles: Handles;
  pointed?: Pointed;
  /** For the keyboard's focus, as it comes and goes. */
  attend(isFocused: boolean): void;
} {
  const [last, point] = useState<Pointed>();
  // A click changes a slot, or puts another in its place.
  const slot =
    last?.slot &&
    (shown.find((one) => keyOf(one) === keyOf(last.slot as Slot)) ??
      shown.find(({ cell }) => cell === last.slot?.cell));
  const slotAt = (scene: Scene, spot: Spot, reach: number): Slot | undefined =>
    markAt(arranged(scene, chart, shown), spot, reach)?.slot;

  function act(on: Slot): void {
    const action = actionOn(on);
    if (action) onAct?.();
    action?.run();
  }
  function pointAt(by: Pointed['by'], scene: Scene, spot: Spot, reach: number): Slot | undefined {
    const found = slotAt(scene, spot, reach);
    const member =
      found || !chart.staged.geometry.wireframe ? undefined : pick(scene, spot, reach)?.member;
    if (found !== slot || member !== last?.member || by !== last?.by)
      point({ by, slot: found, member });
    return found;
  }

  const handles: Handles = {
    keys: KEYS,
    isOver: last?.by === 'hover' && slot !== undefined,
    hover(scene, spot, reach) {
      if (spot) pointAt('hover', scene, spot, reach);
      else if (last?.by === 'hover') point(undefined);
    },
    tap(scene, spot, reach) {
      const found = pointAt(last?.by === 'hover' ? 'hover' : 'tap', scene, spot, reach);
      if (found) act(found);
    },
    grab(scene, start, reach) {
      const held = slotAt(scene, start, reach);
      if (!onMove || held?.state !== 'placed') return undefined;
      const marks = [held, ...destinationsOf(chart.staged.geometry, held, slots)].flatMap(
        (one) => markOf(scene, chart, one) ?? [],
      );
      const from = held.sensors as Sensor[];
      let reached: Slot | undefined;
      return (spot, done) => {
        const target = spot ? nearest(marks, spot).slot : held;
        const to = target.sensors as Sensor[];
        if (!reached) onAct?.();
        if (done && target !== held) swap(from, to);
        if (done) onMove(undefined);
        else if (target !== reached) onMove({ from, to });
        reached = target;
      };
    },
    press(scene, { key, shiftKey }) {
      const marks = arranged(scene, chart, shown);
      const here = marks.find((mark) => mark.slot === slot);
      const order = byGain(shown);
      let next: Slot | undefined;
      if (key.toLowerCase() === 'n')
        next = slot
          ? order.at((order.indexOf(slot) + (shiftKey ? -1 : 1)) % order.length)
          : order[0];
      else if (Object.hasOwn(ARROWS, key) && !shiftKey)
        next = here ? markBeyond(marks, here, ARROWS[key]).slot : order[0];
      else if (slot && (key === 'Enter' || key === ' ')) act((next = slot));
      if (next) point({ by: 'key', slot: next });
      return marks.find((mark) => mark.slot === next)?.spot;
    },
  };
  return {
    handles,
    pointed: last && { ...last, slot },
    attend: (isFocused) => point(isFocused ? { by: 'key', slot: byGain(shown)[0] } : undefined),
  };
}
