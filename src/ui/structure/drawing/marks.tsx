// What sits on a structure. A mark keeps its size, in sixteenths of an em, however the box is stretched.
import { createContext, type JSX, type ReactNode, use } from 'react';
import type { Sensor } from '../../../scenario/schema';
import { lastPosition, type Support } from '../../../structure/geometry';
import { hasPlace, QUANTITIES } from '../../../structure/quantities';
import { isGround, type LoadSite, positionOf, type Site, siteOf } from '../../../structure/site';
import { type Layout, spotAt } from './layout';

/** The drawing's layout as it is displaced, so that the marks ride on the structure. */
export const Displaced = createContext(undefined as unknown as Layout);

interface MarkProps {
  site: LoadSite;
  /** −1 or 1, for a storey's left or right side. */
  side?: number;
  className?: string;
  children: ReactNode;
}

export function Mark({ site, side = 0, className, children }: MarkProps): JSX.Element {
  const layout = use(Displaced);
  const { members, supports } = layout.geometry;
  const held = isGround(site) ? supports[0]?.site : (site as Site);
  const [x, y] = held ? spotAt(layout, positionOf<number>(held)) : layout.ground;
  const left = x + (members[0]?.kind === 'storey' ? side * layout.half : 0);
  return (
    <svg x={`${left}%`} y={`${y}%`} width="1em" height="1em" viewBox="0 0 16 16">
      <g className={className}>{children}</g>
    </svg>
  );
}

/** With the member running to the right. */
const SUPPORTS = {
  pinned: 'M0 1l-7 11h14zM-11 12h22',
  clamped: 'M0 -13v26M0 -12l-7 5M0 -5l-7 5M0 1l-7 5M0 8l-7 5',
};

export function SupportMark({ site, kind }: Support): JSX.Element {
  const { geometry, level } = use(Displaced);
  const facesBack = kind === 'clamped' && positionOf<number>(site) > lastPosition(geometry) / 2;
  return (
    <Mark site={site}>
      <path d={SUPPORTS[kind]} transform={`rotate(${(level ? 0 : -90) + (facesBack ? 180 : 0)})`} />
    </Mark>
  );
}

export const MassMark = ({ site }: { site: Site }): JSX.Element => (
  <Mark site={site} className="mass">
    <rect x={-9.5} y={-9.5} width={19} height={19} rx={4} />
  </Mark>
);

export function LoadMark({ site, text }: { site: LoadSite; text?: string }): JSX.Element {
  const { level } = use(Displaced);
  return (
    <Mark site={site} side={-1} className="load">
      <path
        d="M-32 0h19m-7 -7l7 7l-7 7"
        transform={level ? 'translate(0 6)rotate(90)' : undefined}
      />
      <text x={level ? 0 : -35} y={level ? -32 : 4} textAnchor={level ? 'middle' : 'end'}>
        {text}
      </text>
    </Mark>
  );
}

/** Each kind has a column of its own, so that none hides another. */
export function SensorMarks({ sensors, side }: { sensors: Sensor[]; side: number }): JSX.Element[] {
  const placed = sensors.filter(({ kind }) => hasPlace(kind));
  const kinds = [...new Set(placed.map(({ kind }) => kind))];
  return placed.map((sensor, i) => {
    const x = side * (17 + 14 * kinds.indexOf(sensor.kind));
    return (
      <Mark key={i} site={siteOf(sensor)} side={side} className="sensor">
        <circle cx={x} r={7} />
        <text x={x} y={3.2}>
          {QUANTITIES[sensor.kind].sensor.code}
        </text>
      </Mark>
    );
  });
}
