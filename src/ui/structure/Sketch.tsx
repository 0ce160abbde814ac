import type { JSX, MouseEvent } from 'react';
import { hasNoPlace } from '../../scenario/fields/locate';
import type { Scenario } from '../../scenario/schema';
import { positionOf } from '../../structure/site';
import { hasPlace, QUANTITIES, SENSOR_KINDS } from '../../structure/quantities';
import type { Outline } from '../../studies/present/views/outline';
import { ChanceMarks } from '../loads/Chances';
import type { Pose } from './use-pose';

const [WIDTH, HEIGHT, PADDING, SWAY] = [280, 190, 10, 34];
/** How far a step in y moves a point across and up the drawing. */
const DEPTH = [0.45, 0.3];

const MOST_DOTTED = 30;

type Place = [x: number, y: number];

/** An oblique view where there are coordinates. Otherwise the points stand one above another. */
function placesOf({ drawn, coordinates }: Outline): Place[] {
  const flat = coordinates?.every(([, , z]) => z === coordinates[0][2]);
  const raw: Place[] =
    coordinates?.map(([x, y, z]) => (flat ? [x, y] : [x + DEPTH[0] * y, z + DEPTH[1] * y])) ??
    drawn.map((point) => [0, point]);
  const [across, up] = [0, 1].map((axis) => {
    const values = raw.map((place) => place[axis]);
    return {
      middle: (Math.min(...values) + Math.max(...values)) / 2,
      span: Math.max(...values) - Math.min(...values),
    };
  });
  const scale = Math.min(
    (WIDTH - 2 * (PADDING + SWAY)) / across.span,
    (HEIGHT - 2 * PADDING) / up.span,
    Number.MAX_VALUE,
  );
  return raw.map(([x, y]) => [
    WIDTH / 2 + scale * (x - across.middle),
    HEIGHT / 2 - scale * (y - up.middle),
  ]);
}

interface SketchProps {
  outline: Outline;
  pose: Pose;
  label: string;
  marks?: Pick<Scenario, 'sensors' | 'loads'> & { charted?: number };
  onPick?(point: number): void;
}

/** A large model, with each point's motion drawn sideways. */
export function Sketch({ outline, pose, label, marks, onPick }: SketchProps): JSX.Element {
  const { drawn, isBuilding, coordinates, points } = outline;
  const shape = isBuilding ? 'tower' : coordinates ? 'nodes' : 'bars';
  const rest = placesOf(outline);
  const moved = (shifts: ArrayLike<number> = []): Place[] =>
    rest.map(([x, y], i) => [x + SWAY * (shifts[i] ?? 0), y]);
  const path = (places: Place[]): string => {
    if (shape === 'nodes') return places.map(([x, y]) => `M${x} ${y}h0`).join('');
    if (shape === 'bars') {
      const spine = `M${rest[0].join(' ')}L${rest[rest.length - 1].join(' ')}`;
      return spine + places.map(([x, y], i) => `M${rest[i][0]} ${y}H${x}`).join('');
    }
    const half = (i: number): number => 22 - (12 * i) / places.length;
    const [left, right] = [-1, 1].map((side) =>
      places.map(([x, y], i) => `${x + side * half(i)} ${y}`),
    );
    return `M${[...left, ...right.reverse()].join('L')}Z`;
  };
  const solid = moved(pose.solid);
  const at = (point: number): Place =>
    solid[
      Math.max(
        0,
        drawn.findLastIndex((one) => one <= point),
      )
    ];
  const reach = coordinates ? 8 : 30;
  const pick = ({ currentTarget, clientX, clientY }: MouseEvent<SVGSVGElement>): void => {
    const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(
      currentTarget.getScreenCTM()?.inverse(),
    );
    const distances = rest.map((place) => Math.hypot(place[0] - x, place[1] - y));
    onPick?.(drawn[distances.indexOf(Math.min(...distances))]);
  };
  return (
    <svg
      className={`sketch ${shape}`}
      viewBox={`0 0 ${WIDTH} ${HEIGHT}`}
      role="img"
      aria-label={label}
      onClick={onPick && pick}
    >
      <path className="solid" d={path(solid)} />
      {shape === 'bars' && points <= MOST_DOTTED && (
        <path className="dots" d={solid.map(([x, y]) => `M${x} ${y}h0`).join('')} />
      )}
      {pose.ghost && (
        <path className="ghost" d={path(moved(pose.ghost))} style={{ stroke: pose.ghostColour }} />
      )}
      {marks && <ChanceMarks at={at} />}
      {marks?.charted !== undefined && (
        <circle className="charted" cx={at(marks.charted)[0]} cy={at(marks.charted)[1]} r={5} />
      )}
      {marks?.sensors
        .filter(({ kind }) => hasPlace(kind))
        .map((sensor, i) => {
          const [x, y] = at(positionOf(sensor));
          return (
            <text key={i} x={x + reach + 10 * SENSOR_KINDS.indexOf(sensor.kind)} y={y + 3.5}>
              {QUANTITIES[sensor.kind].sensor.code}
            </text>
          );
        })}
      {marks?.loads
        .filter((load) => !hasNoPlace(load))
        .map((load) => {
          const position = positionOf(load);
          const [x, y] = position === 'ground' ? [WIDTH / 2 - 30, HEIGHT - 6] : at(position);
          return (
            <path
              key={position}
              className="arrow"
              d={`M${x - reach - 24} ${y}h22m-6 -5l6 5l-6 5`}
            />
          );
        })}
    </svg>
  );
}
