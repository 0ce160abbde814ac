import { type JSX, type KeyboardEvent, type PointerEvent, useRef } from 'react';
import { QUANTITIES } from '../../structure/quantities';
import { positionOf } from '../../structure/site';
import type { RigOutline } from '../../studies/push/rig';
import { prefersStillness } from '../state/theme';
import { press, release } from './hand';
import { liveliness, pushAt, setPull, usePush } from './push-state';

/** In the drawing's units. A full pull is a drag of REACH. */
const [WIDTH, HEIGHT, TOP, GROUND, REACH] = [180, 300, 24, 284, 40];
/** A pointer that moves less than this has clicked, and not dragged. */
const SLOP = 3;
const MIDDLE = WIDTH / 2;
/** A sway beyond a full pull's is squeezed, so that resonance stays in the picture. */
const MOST_SWAY = 58;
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

function Arrow({ x, y, pull }: Record<'x' | 'y' | 'pull', number>): JSX.Element {
  const [way, tip] = [Math.sign(pull), x + Math.sign(pull) * 14 + pull * 28];
  return (
    <path className="arrow" d={`M${x} ${y}H${tip}m${-7 * way} -6l${7 * way} 6l${-7 * way} 6`} />
  );
}

/** The structure as a control: drag any floor sideways, or hold an arrow key. */
export function PushedFrame({ rig }: { rig: RigOutline }): JSX.Element {
  const state = usePush();
  const { pull, pose, phase, forces, position = rig.position } = state;
  const grip = useRef<{ x: number; position: number; dragged?: boolean }>(undefined);
  const drawing = useRef<SVGSVGElement>(null);
  const { points, sensors, beam } = rig;
  const half = beam ? 4 : 28;
  const levelOf = (at: number): number =>
    GROUND - ((GROUND - TOP) * at) / points[points.length - 1].position;
  const nearest = (level: number): number =>
    points.reduce(
      (best, one, i) =>
        Math.abs(levelOf(one.position) - level) < Math.abs(levelOf(points[best].position) - level)
          ? i
          : best,
      0,
    );
  const size = prefersStillness() ? 0 : liveliness(state);
  const shift = (i: number): number =>
    MOST_SWAY * Math.tanh((size * REACH * (pose[i] ?? 0)) / MOST_SWAY);
  const pushed = nearest(levelOf(position));

  const siteFields = ({ clientX, clientY }: PointerEvent): DOMPoint =>
    new DOMPoint(clientX, clientY).matrixTransform(drawing.current?.getScreenCTM()?.inverse());
  const onPointerDown = (event: PointerEvent): void => {
    if (event.button !== 0 || !event.isPrimary) return;
    const { x, y } = siteFields(event);
    event.currentTarget.setPointerCapture(event.pointerId);
    grip.current = { x, position: points[nearest(y)].position };
    // Only a drag replaces a push that has been made.
    if (forces.length === 0) pushAt(grip.current.position);
  };
  const onPointerMove = (event: PointerEvent): void => {
    if (!grip.current || !event.isPrimary) return;
    const drag = siteFields(event).x - grip.current.x;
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
    else pushAt((points[pushed + (climb ?? 0)] ?? points[pushed]).position);
  };

  const column = (x: number): string =>
    `M${x} ${GROUND}` +
    points
      .map((point, i) => {
        const [y, below] = [levelOf(point.position), levelOf(points[i - 1]?.position ?? 0)];
        const [to, middle] = [x + shift(i), (y + below) / 2];
        // A frame's columns meet each slab at a right angle.
        return beam ? `L${to} ${y}` : `C${x + shift(i - 1)} ${middle} ${to} ${middle} ${to} ${y}`;
      })
      .join('');
  const slabs = points.map(
    ({ position: at }, i) => `M${MIDDLE - half - 2 + shift(i)} ${levelOf(at)}h${2 * half + 4}`,
  );
  const [x, y] = [MIDDLE + shift(pushed), levelOf(points[pushed].position)];
  return (
    <div
      className="pushed-frame"
      role="slider"
      tabIndex={0}
      aria-label={`Push at ${points[pushed].label}`}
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
      <svg ref={drawing} viewBox={`0 0 ${WIDTH} ${HEIGHT}`} aria-hidden="true">
        {(beam?.supports ?? [{ x: 0, kind: 'clamped' }]).map(({ x: at, kind }) => (
          <path
            key={at}
            className="push-ground"
            d={
              kind === 'pinned'
                ? `M${MIDDLE + half + 2} ${levelOf(at)}l12 -7v14z`
                : `M20 ${levelOf(at)}H${WIDTH - 20}`
            }
          />
        ))}
        <path className="push-columns" d={column(MIDDLE - half) + column(MIDDLE + half)} />
        <path
          className={points.length > 30 || beam ? 'push-columns' : 'push-slabs'}
          d={slabs.join('')}
        />
        {sensors.map((sensor, j) => {
          const level = levelOf(positionOf(sensor));
          const before = sensors
            .slice(0, j)
            .filter((one) => positionOf(one) === positionOf(sensor));
          const across = MIDDLE + shift(nearest(level)) - Math.max(half, 20) - 15 * before.length;
          return (
            <g key={j} className="push-sensor" transform={`translate(${across} ${level})`}>
              <circle r={7} />
              <text y={3.2}>{QUANTITIES[sensor.kind].sensor.code}</text>
            </g>
          );
        })}
        {pull !== 0 && <Arrow {...{ x, y, pull }} />}
        <g className="knob" transform={`translate(${x} ${y})`}>
          <circle r={12} />
          <path d="M-3 -4l-4 4l4 4M3 -4l4 4l-4 4" />
        </g>
        {phase === 'ready' && (
          <text className="cue" x={x + Math.max(half, 12) + 6} y={y + 4}>
            Drag me
          </text>
        )}
      </svg>
    </div>
  );
}
