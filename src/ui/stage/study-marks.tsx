// What a study puts on a staged structure: its sensors, its loads, their likely places, and the charted place.
import type { JSX } from 'react';
import type { Load, Sensor } from '../../scenario/schema';
import { type Direction, unitVector, vectorOf } from '../../structure/direction';
import { inDirection } from '../../structure/labels';
import { hasPlace, isMotion, QUANTITIES } from '../../structure/quantities';
import { isGround, isPointForce, type Site, siteKey, siteOf } from '../../structure/site';
import type { Staged } from '../../structure/staged';
import type { Spot } from '../../studies/present/drawing/camera';
import { arrowPath, bearingOf, forceArrows } from '../../studies/present/drawing/glyphs';
import type { Naming } from '../../studies/present/drawing/names';
import { written } from '../../studies/present/drawing/paths';
import { apart, type Scene } from '../../studies/present/drawing/scene';
import { useChances } from '../loads/Chances';
import { useFindings, useResults } from '../state/results';
import { useScenario } from '../state/study';
import { At } from './marks';
import { useScene } from './scene';
import { Weakened } from './Weakened';

/** Marks shrink on a small picture. */
export const markScale = ({ size }: Scene): number =>
  Math.max(0.68, Math.min(1, Math.hypot(...size) / 600));

const RADIUS = 8;
/** Sensors that would cover one another stand further out, up to this rank. */
const LAST_RANK = 4;

interface SensorMarksProps {
  staged: Staged;
  sensors: Sensor[];
  /** By their numbers, from 1. */
  faulty?: number[];
}

/** One that reads a motion stands on a stalk that points its way. A gauge is a square on its member. */
export function SensorMarks({ staged, sensors, faulty = [] }: SensorMarksProps): JSX.Element {
  const scene = useScene();
  const [radius, taken] = [RADIUS * markScale(scene), [] as Spot[]];
  const marks = sensors.map((sensor, i) => {
    const anchor = hasPlace(sensor.kind) ? staged.anchorOf(siteOf(sensor)) : undefined;
    const spot = anchor && scene.spotOf(anchor);
    if (!spot) return undefined;
    const bearing: Spot = anchor.direction ? bearingOf(scene, anchor.direction) : [1, 0];
    const out = (reach: number): Spot => [
      spot[0] + reach * bearing[0],
      spot[1] + reach * bearing[1],
    ];
    const first = anchor.direction ? 2.6 * radius : 0;
    let reach = first;
    while (
      reach < first + 2 * radius * LAST_RANK &&
      taken.some((other) => apart(other, out(reach)) < 1.9 * radius)
    )
      reach += 2 * radius;
    const [x, y] = out(reach);
    taken.push([x, y]);
    const isDirected = anchor.direction && isMotion(sensor.kind);
    return {
      stalk: isDirected
        ? arrowPath(bearing, 0, reach + radius + 6, 4, spot)
        : `M${written(spot)}L${written([x, y])}`,
      head: (
        <g
          key={i}
          className={`sensor${sensor.holdOut ? ' held-out' : ''}${faulty.includes(i + 1) ? ' faulty' : ''}`}
        >
          <rect
            x={x - radius}
            y={y - radius}
            width={2 * radius}
            height={2 * radius}
            rx={isMotion(sensor.kind) ? radius : 3}
          />
          <text x={x} y={y - 0.5} fontSize={1.4 * radius}>
            {QUANTITIES[sensor.kind].sensor.code}
          </text>
        </g>
      ),
    };
  });
  return (
    <>
      <path className="stalks" d={marks.map((mark) => mark?.stalk).join('')} />
      {marks.map((mark) => mark?.head)}
    </>
  );
}

function ForceMark({
  staged,
  load,
  text,
}: {
  staged: Staged;
  load: Load;
  text: string;
}): JSX.Element {
  const scene = useScene();
  const length = markScale(scene) * (load.spread ? 26 : 46);
  const arrows = forceArrows(scene, staged, load);
  const d = arrows
    .map(({ spot, bearing }) => arrowPath(bearing, -length, -6, length / 5, spot))
    .join('');
  const last = arrows.at(-1);
  const [x, y] = last?.spot.map((value, i) => value - (length + 9) * last.bearing[i]) ?? [];
  return (
    <g className={`load${load.spread ? ' spread' : ''}`}>
      <path className="halo" d={d} />
      <path d={d} />
      {last && <text {...{ x, y }}>{text}</text>}
    </g>
  );
}

/** A double arrow for each, side by side under the structure. */
function GroundMarks({
  staged,
  loads,
}: {
  staged: Staged;
  loads: Load[];
}): (JSX.Element | undefined)[] {
  const scene = useScene();
  const shaking = loads.filter(isGround);
  if (shaking.length === 0) return [];
  const [scale, { spots, size }] = [markScale(scene), scene];
  const lowest = spots.reduce((most, [, y]) => Math.max(most, y), -Infinity);
  const middle = spots.reduce((total, [x]) => total + x, 0) / spots.length;
  const usual: Direction = staged.geometry.line === 'span' ? 'z' : 'x';
  return shaking.map((load, i) => {
    const [x, y] = bearingOf(scene, load.direction ?? usual);
    const centre: Spot = [
      middle + 84 * scale * (i - (shaking.length - 1) / 2),
      Math.min(lowest + 32 * scale, size[1] - 30 * scale),
    ];
    return (
      <g key={i} className="load">
        <path
          d={
            arrowPath([x, y], 0, 19 * scale, 6, centre) +
            arrowPath([-x, -y], 0, 19 * scale, 6, centre)
          }
        />
        <text
          x={centre[0]}
          y={centre[1] + 11 + 13 * scale * Math.abs(y)}
          fontSize={12 * Math.max(scale, 0.8)}
        >
          {scale < 0.8 && load.direction
            ? inDirection(load).slice(4)
            : `ground${inDirection(load)}`}
        </text>
      </g>
    );
  });
}

export function LoadMarks({ staged, loads }: { staged: Staged; loads: Load[] }): JSX.Element {
  return (
    <>
      <GroundMarks staged={staged} loads={loads} />
      {loads.map(
        (load, i) =>
          !isGround(load) && (
            <ForceMark key={i} {...{ staged, load }} text={loads.length > 1 ? `${i + 1}` : ''} />
          ),
      )}
    </>
  );
}

/** A beam is named at its ends and its supports. */
export function useNaming({ geometry, wireframe: { joints }, anchorOf }: Staged): Naming {
  const { sensors, loads } = useScenario();
  const standing = (site: Site, sign: number): Site[] => {
    const { node, direction } = anchorOf(site) ?? {};
    return direction ? [{ node, direction: vectorOf((i) => sign * unitVector(direction)[i]) }] : [];
  };
  const isLandmark = (i: number): boolean =>
    i % (joints.length - 1) === 0 || joints[i].fixed.length + joints[i].sprung.length > 0;
  return {
    marked: [
      ...sensors.flatMap((one) => standing(siteOf(one), 1)),
      ...loads.filter(isPointForce).flatMap((one) => standing(siteOf(one as Site), -1)),
    ],
    only: geometry.scale.continuous ? [...joints.keys()].filter(isLandmark) : undefined,
  };
}

/** Pixels, for a place that is certain. */
const CERTAIN = 18;

export function StudyMarks({ staged }: { staged: Staged }): JSX.Element {
  const { sensors, loads } = useScenario();
  const charted = useResults((state) => state.snapshot?.focus.site);
  const scale = markScale(useScene());
  const anchor = (site: Site): Site => staged.anchorOf(site) ?? {};
  return (
    <>
      <Weakened />
      {useChances().map((chance) => (
        <At
          key={siteKey(chance)}
          site={anchor(chance)}
          className={`chance-mark${chance.tied ? ' tied' : ''}`}
        >
          <circle r={Math.max(3, scale * CERTAIN * Math.sqrt(chance.probability))} />
        </At>
      ))}
      {charted && (
        <At site={anchor(charted)} className="charted">
          <circle r={7.5 * scale} />
        </At>
      )}
      <LoadMarks {...{ staged, loads }} />
      <SensorMarks {...{ staged, sensors }} faulty={useFindings().map(({ sensor }) => sensor)} />
    </>
  );
}
