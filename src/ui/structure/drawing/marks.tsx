// What sits on a structure. A mark keeps its size, in sixteenths of an em, however the box is stretched.
import { createContext, type JSX, type ReactNode, use } from 'react';
import type { Sensor } from '../../../scenario/schema';
import { lastPosition, type Support } from '../../../structure/geometry';
import { QUANTITIES } from '../../../structure/quantities';
import { isGround, type LoadSite, positionOf, type Site, siteOf } from '../../../structure/site';
import { type Layout, ranked, spotAt } from './layout';

/** The drawing's layout as it is displaced, so that the marks ride on the structure. */
export const Displaced = createContext(undefined as unknown as Layout);

interface MarkProps {
  site: LoadSite;
  /** −1 or 1, to start clear of the structure's left or right side. */
  side?: number;
  className?: string;
  children: ReactNode;
}

export function Mark({ site, side = 0, className, children }: MarkProps): JSX.Element {
  const layout = use(Displaced);
  const { members, supports } = layout.geometry;
  const held = isGround(site) ? supports[0]?.site : (site as Site);
  const [x, y] = held ? spotAt(layout, positionOf<number>(held)) : layout.ground;
  const [half, gap] = members[0]?.kind === 'storey' ? [layout.half, 0] : [0, 12];
  return (
    <svg x={`${x + side * half}%`} y={`${y}%`} width="1em" height="1em" viewBox="0 0 16 16">
      <g className={className} transform={`translate(${side * gap})`}>
        {children}
      </g>
    </svg>
  );
}

/** With the member running to the right. */
const SUPPORTS = {
  spring: 'M0 1v2l-5 2l10 3l-10 3l5 2v2M-11 15h22',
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
    <Mark site={site} side={level ? 0 : -1} className="load">
      <path
        d="M-21 0h19m-7 -7l7 7l-7 7"
        transform={level ? 'rotate(90)translate(-5)' : undefined}
      />
      <text x={level ? 0 : -25} y={level ? -32 : 4} textAnchor={level ? 'middle' : 'end'}>
        {text}
      </text>
    </Mark>
  );
}

/** Sensors past this rank start again, to stay in the picture. */
const MOST_RANKS = 5;

interface SensorMarksProps {
  sensors: Sensor[];
  side: number;
  /** The share of a standing structure's height that one mark covers. */
  size: number;
}

export function SensorMarks({ sensors, side, size }: SensorMarksProps): JSX.Element[] {
  const layout = use(Displaced);
  return ranked(layout, sensors, layout.standing ? size : 0).map(({ sensor, rank }, i) => {
    const x = side * (8 + 14 * (rank % MOST_RANKS));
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
