import { type JSX, type KeyboardEvent, type PointerEvent, useRef } from 'react';
import { siteLabel } from '../../structure/labels';
import { positionOf } from '../../structure/site';
import type { RigOutline } from '../../studies/push/rig';
import { prefersStillness } from '../state/theme';
import { Drawing } from '../structure/drawing/Drawing';
import {
  type Framing,
  layoutOf,
  nearestNode,
  spotAt,
  spotUnder,
} from '../structure/drawing/layout';
import { Mark, SensorMarks } from '../structure/drawing/marks';
import { press, release } from './hand';
import { liveliness, pushAt, setPull, usePush } from './push-state';

/** In per cent of the width. A full pull is a drag of REACH, and less than SLOP is a click. */
const [REACH, SLOP] = [22, 1.7];
const FRAMING: Framing = { margins: [25, 8], sway: 32, half: 15.5, aspect: 0.5 };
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

function Arrow({ pull }: { pull: number }): JSX.Element {
  const [way, tip] = [Math.sign(pull), Math.sign(pull) * 14 + pull * 28];
  return <path className="arrow" d={`M0 0H${tip}m${-7 * way} -6l${7 * way} 6l${-7 * way} 6`} />;
}

/** The structure as a control: drag any floor sideways, or hold an arrow key. */
export function PushedFrame({ rig }: { rig: RigOutline }): JSX.Element {
  const state = usePush();
  const { pull, pose, phase, forces, position = positionOf<number>(rig.site) } = state;
  const grip = useRef<{ x: number; position: number; dragged?: boolean }>(undefined);
  const { geometry, sensors } = rig;
  // The hand pushes sideways, and chooses its place by height. Only a framework keeps its shape.
  const standing = geometry.line !== undefined || geometry.members.length === 0;
  const layout = layoutOf(geometry, { ...FRAMING, standing });
  const { positions, sway } = layout;
  const size = prefersStillness() ? 0 : liveliness(state);
  // A sway beyond a full pull's is squeezed, so that resonance stays in the picture.
  const solid = pose.map((share) => Math.tanh((size * REACH * share) / sway));
  const pushed = nearestNode(layout, spotAt(layout, position));
  const { site } = geometry.nodes[pushed];

  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0 || !event.isPrimary) return;
    const spot = spotUnder(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { x: spot[0], position: positions[nearestNode(layout, spot)] };
    // Only a drag replaces a push that has been made.
    if (forces.length === 0) pushAt(grip.current.position);
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (!grip.current || !event.isPrimary) return;
    const drag = spotUnder(event)[0] - grip.current.x;
    if (!grip.current.dragged && Math.abs(drag) < SLOP) return;
    grip.current.dragged = true;
    pushAt(grip.current.position);
    setPull(Math.max(-1, Math.min(1, drag / REACH)));
  };
  const letGo = (): void => {
    grip.current = undefined;
    setPull(0);
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const [direction, climb] = [DIRECTIONS[event.key], CLIMBS[event.key]];
    if ((!direction && !climb) || event.altKey || event.metaKey) return;
    event.preventDefault();
    if (direction) press(direction);
    else pushAt(positions[pushed + (climb ?? 0)] ?? positions[pushed]);
  };

  return (
    <div
      className="pushed-frame"
      role="slider"
      tabIndex={0}
      aria-label={`Push at ${siteLabel(geometry, site)}`}
      aria-describedby="push-help"
      title="↑ and ↓ choose where to push"
      aria-valuemin={-100}
      aria-valuemax={100}
      aria-valuenow={Math.round(100 * pull)}
      aria-valuetext={
        pull
          ? `${forceText(Math.abs(pull) * rig.fullForce)} to the ${pull < 0 ? 'left' : 'right'}`
          : 'no push'
      }
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onLostPointerCapture={letGo}
      onKeyDown={onKeyDown}
      onKeyUp={({ key }) => release(DIRECTIONS[key] ?? 0)}
      onBlur={() => release()}
    >
      <Drawing layout={layout} pose={{ solid }}>
        <SensorMarks sensors={sensors} side={-1} size={0.045} />
        <Mark site={site} className="hand">
          {pull !== 0 && <Arrow pull={pull} />}
          <circle className="knob" r={11.5} />
          <path d="M-3 -4l-4 4l4 4M3 -4l4 4l-4 4" />
        </Mark>
        {phase === 'ready' && (
          <Mark site={site} side={1} className="hand">
            <text x={6} y={4}>
              Drag me
            </text>
          </Mark>
        )}
      </Drawing>
    </div>
  );
}
