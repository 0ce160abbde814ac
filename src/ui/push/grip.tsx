// What every drawing that can be pushed shares: the keys, the drag, and what is said of them.
import {
  type DOMAttributes,
  type JSX,
  type KeyboardEvent,
  type PointerEvent,
  type ReactNode,
  useRef,
} from 'react';
import { positionIn, siteAt, sitesOf } from '../../structure/geometry';
import { inDirection, siteLabel } from '../../structure/labels';
import type { Site } from '../../structure/site';
import type { RigOutline } from '../../studies/push/rig';
import { press, release } from './hand';
import { pushAt, setPull, usePush } from './push-state';

const DIRECTIONS: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };
const CLIMBS: Partial<Record<string, number>> = { ArrowDown: -1, ArrowUp: 1 };

export function forceText(newtons: number): string {
  const [factor, unit] = (
    [
      [1e6, 'MN'],
      [1e3, 'kN'],
    ] as const
  ).find(([size]) => Math.abs(newtons) >= size) ?? [1, 'N'];
  return `${+(newtons / factor).toPrecision(2)} ${unit}`;
}

export const positionsOf = ({ geometry }: RigOutline): number[] =>
  sitesOf(geometry).map((site) => positionIn(geometry, site));

/** Such as "left", or on a framework "in -z". */
export function wayOf({ direction }: Site, sign: number): string {
  if (typeof direction !== 'string') return sign < 0 ? 'left' : 'right';
  return inDirection({
    direction: (sign < 0 ? `-${direction}` : direction) as Site['direction'],
  }).trim();
}

interface SliderProps extends DOMAttributes<Element> {
  rig: RigOutline;
  /** One of the rig's positions. */
  position: number;
  children: ReactNode;
}

/** Holding ← or → pushes, and ↑ and ↓ choose where. */
export function PushSlider({ rig, position, ...rest }: SliderProps): JSX.Element {
  const pull = usePush((state) => state.pull);
  const site = siteAt(rig.geometry, position);
  const onKeyDown = (event: KeyboardEvent): void => {
    const [direction, climb] = [DIRECTIONS[event.key], CLIMBS[event.key]];
    if ((!direction && !climb) || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (direction) return press(direction);
    const positions = positionsOf(rig);
    pushAt(positions[positions.indexOf(position) + (climb ?? 0)] ?? position);
  };
  const way = `${site.direction ? '' : 'to the '}${wayOf(site, pull)}`;
  return (
    <div
      className="pushed-frame"
      role="slider"
      tabIndex={0}
      aria-label={`Push at ${siteLabel(rig.geometry, site)}`}
      aria-describedby="push-help"
      title="↑ and ↓ choose where to push"
      aria-valuemin={-100}
      aria-valuemax={100}
      aria-valuenow={Math.round(100 * pull)}
      aria-valuetext={pull ? `${forceText(Math.abs(pull) * rig.fullForce)} ${way}` : 'no push'}
      onKeyDown={onKeyDown}
      onKeyUp={({ key }) => release(DIRECTIONS[key] ?? 0)}
      onBlur={() => release()}
      {...rest}
    />
  );
}

/** A place that the pointer has taken hold of. `pullAt` may move it, until it first pulls. */
export interface Hold {
  position: number;
  /** In shares of the full force. */
  pullAt(event: PointerEvent, dragged: boolean): number;
}

/** Less than this share of a full pull is a click. */
const SLOP = 0.08;

export function useGrip(take: (event: PointerEvent) => Hold): DOMAttributes<Element> {
  const grip = useRef<{ hold: Hold; dragged: boolean }>(undefined);
  return {
    onPointerDown(event) {
      if (event.button !== 0 || !event.isPrimary) return;
      event.currentTarget.setPointerCapture(event.pointerId);
      grip.current = { hold: take(event), dragged: false };
      // Only a drag replaces a push that has been made.
      if (usePush.getState().forces.length === 0) pushAt(grip.current.hold.position);
    },
    onPointerMove(event) {
      if (!grip.current || !event.isPrimary) return;
      const { hold, dragged } = grip.current;
      const pull = hold.pullAt(event, dragged);
      if (!dragged && Math.abs(pull) < SLOP) return;
      grip.current.dragged = true;
      pushAt(hold.position);
      setPull(Math.max(-1, Math.min(1, pull)));
    },
    onLostPointerCapture() {
      grip.current = undefined;
      setPull(0);
    },
  };
}
